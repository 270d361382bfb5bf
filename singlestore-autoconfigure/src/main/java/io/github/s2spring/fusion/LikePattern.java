package io.github.s2spring.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A LIKE pattern. The pieces between {@code %} are found left to right without
 * backtracking, so many {@code %} cost no more than few.
 */
final class LikePattern {

	private final List<LikePiece> pieces = new ArrayList<>();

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
				piece[length++] = (character != '_') ? character : LikePiece.ANY_CHARACTER;
			}
			else if (length > 0 || this.pieces.isEmpty()) {
				this.pieces.add(new LikePiece(Arrays.copyOf(piece, length)));
				length = 0;
			}
		}
		this.pieces.add(new LikePiece(Arrays.copyOf(piece, length)));
	}

	boolean matches(String value) {
		int[] text = fold(value);
		LikePiece first = this.pieces.get(0);
		if (this.pieces.size() == 1) {
			return text.length == first.length() && first.occursAt(text, 0);
		}
		LikePiece last = this.pieces.get(this.pieces.size() - 1);
		int end = text.length - last.length();
		if (end < first.length() || !first.occursAt(text, 0) || !last.occursAt(text, end)) {
			return false;
		}
		int position = first.length();
		for (int i = 1; i < this.pieces.size() - 1 && position >= 0; i++) {
			position = this.pieces.get(i).endOfFirst(text, position, end);
		}
		return position >= 0;
	}

	private static int[] fold(String text) {
		return text.codePoints().map((character) -> Character.toLowerCase(Character.toUpperCase(character))).toArray();
	}

}
