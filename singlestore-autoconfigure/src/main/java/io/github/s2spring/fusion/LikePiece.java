package io.github.s2spring.fusion;

import java.util.Arrays;

/**
 * The part of a LIKE pattern between two {@code %}, as code points. A search takes time
 * in proportion to the text, and not to the product of the two lengths.
 */
final class LikePiece {

	static final int ANY_CHARACTER = -1;

	private static final int MOST_COMPARISONS_PER_CHARACTER = 1000;

	private final int[] characters;

	/** The indexes of the characters that are not wildcards. */
	private final int[] literals;

	/** For each prefix, the length of the longest shorter prefix that it ends with. */
	private final int[] borders;

	LikePiece(int[] characters) {
		this.characters = characters;
		int[] literals = new int[characters.length];
		int count = 0;
		for (int i = 0; i < characters.length; i++) {
			if (characters[i] != ANY_CHARACTER) {
				literals[count++] = i;
			}
		}
		this.literals = (count < literals.length) ? Arrays.copyOf(literals, count) : literals;
		this.borders = new int[characters.length];
		for (int i = 1; i < characters.length; i++) {
			this.borders[i] = extend(this.borders[i - 1], characters[i]);
		}
	}

	int length() {
		return this.characters.length;
	}

	boolean occursAt(int[] text, int position) {
		return literalsMatchedAt(text, position) == this.literals.length;
	}

	/**
	 * The index after the first occurrence within the range, or -1 if there is none.
	 */
	int endOfFirst(int[] text, int from, int to) {
		return (this.literals.length == length()) ? endOfLiteral(text, from, to) : endOfWildcards(text, from, to);
	}

	/**
	 * The Knuth-Morris-Pratt search.
	 */
	private int endOfLiteral(int[] text, int from, int to) {
		int matched = 0;
		int index = from;
		while (matched < length() && index < to) {
			matched = extend(matched, text[index++]);
		}
		return (matched == length()) ? index : -1;
	}

	private int extend(int matched, int character) {
		int length = matched;
		while (length > 0 && this.characters[length] != character) {
			length = this.borders[length - 1];
		}
		return (this.characters[length] == character) ? length + 1 : 0;
	}

	/**
	 * Knuth-Morris-Pratt does not work with the {@code _} wildcard, so this tries each
	 * position, and gives up on the rare piece that nearly matches everywhere.
	 */
	private int endOfWildcards(int[] text, int from, int to) {
		long allowance = (long) MOST_COMPARISONS_PER_CHARACTER * length();
		for (int position = from; position + length() <= to; position++) {
			int matched = literalsMatchedAt(text, position);
			if (matched == this.literals.length) {
				return position + length();
			}
			allowance += MOST_COMPARISONS_PER_CHARACTER - matched;
			if (allowance < 0) {
				throw new IllegalArgumentException("The LIKE pattern would take too long. Between two %, use no _, or"
						+ " at most " + MOST_COMPARISONS_PER_CHARACTER + " other characters.");
			}
		}
		return -1;
	}

	private int literalsMatchedAt(int[] text, int position) {
		int count = 0;
		for (int index : this.literals) {
			if (this.characters[index] != text[position + index]) {
				break;
			}
			count++;
		}
		return count;
	}

}
