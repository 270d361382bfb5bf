package io.github.s2spring.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A LIKE pattern. The pieces between {@code %} are found left to right without
 * backtracking, so many {@code %} cost no more than few.
 */
final class LikePattern {

	private static final int ANY_CHARACTER = -1;

	private final List<int[]> pieces = new ArrayList<>();

	LikePattern(String pattern) {
		int[] characters = fold(pattern);
		int[] piece = new int[characters.length];
		int length = 0;
		int index = 0;
		while (index < characters.length) {
			int character = characters[index++];
			if (character == '\\' && index < characters.length && "%_\\".indexOf(characters[index]) >= 0) {
				piece[length++] = characters[index++];
			}
			else if (character != '%') {
				piece[length++] = (character != '_') ? character : ANY_CHARACTER;
			}
			else if (length > 0 || this.pieces.isEmpty()) {
				this.pieces.add(Arrays.copyOf(piece, length));
				length = 0;
			}
		}
		this.pieces.add(Arrays.copyOf(piece, length));
	}

	boolean matches(String value) {
		int[] text = fold(value);
		int[] first = this.pieces.get(0);
		if (this.pieces.size() == 1) {
			return text.length == first.length && occursAt(first, text, 0);
		}
		int[] last = this.pieces.get(this.pieces.size() - 1);
		int end = text.length - last.length;
		if (end < first.length || !occursAt(first, text, 0) || !occursAt(last, text, end)) {
			return false;
		}
		int position = first.length;
		for (int[] piece : this.pieces.subList(1, this.pieces.size() - 1)) {
			while (position + piece.length <= end && !occursAt(piece, text, position)) {
				position++;
			}
			position += piece.length;
			if (position > end) {
				return false;
			}
		}
		return true;
	}

	private static boolean occursAt(int[] piece, int[] text, int position) {
		for (int i = 0; i < piece.length; i++) {
			if (piece[i] != ANY_CHARACTER && piece[i] != text[position + i]) {
				return false;
			}
		}
		return true;
	}

	private static int[] fold(String text) {
		return text.codePoints().map((character) -> Character.toLowerCase(Character.toUpperCase(character))).toArray();
	}

}
