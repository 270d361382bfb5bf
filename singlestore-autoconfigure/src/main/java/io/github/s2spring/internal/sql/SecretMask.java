package io.github.s2spring.internal.sql;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Queue;

import io.github.s2spring.Internal;

/**
 * Finds any number of secrets in one pass over a text (the Aho-Corasick algorithm).
 * Replacing them in turn would take a pass for each, and a secret such as {@code *} would
 * be found again in the masks of the others.
 */
@Internal
public final class SecretMask {

	/** What stands in the place of a secret. */
	public static final String MASK = "******";

	private static final int ROOT = 0;

	// A state is a prefix of a secret. States are numbered shortest first and then in
	// alphabetical order, so the children of each are a sorted range.
	private final char[] lastCharacter;

	private final int[] firstChild;

	/** The longest other state that is a suffix of this one. */
	private final int[] fallback;

	/** The length of the longest secret that this state ends with, or 0. */
	private final int[] secretLength;

	public SecretMask(Collection<String> secrets) {
		List<String> sorted = secrets.stream().distinct().sorted().toList();
		int capacity = 1 + sorted.stream().mapToInt(String::length).sum();
		this.lastCharacter = new char[capacity];
		this.firstChild = new int[capacity + 1];
		this.fallback = new int[capacity];
		this.secretLength = new int[capacity];
		addStates(sorted);
	}

	/**
	 * Returns the positions of the characters that are part of a secret.
	 */
	public BitSet find(String text) {
		int[] lengthEndingAt = new int[text.length()];
		int state = ROOT;
		for (int i = 0; i < text.length(); i++) {
			state = next(state, text.charAt(i));
			lengthEndingAt[i] = this.secretLength[state];
		}
		// Backwards, so that overlapping secrets mark each character only once
		BitSet found = new BitSet();
		int remaining = 0;
		for (int i = text.length() - 1; i >= 0; i--) {
			remaining = Math.max(remaining - 1, lengthEndingAt[i]);
			if (remaining > 0) {
				found.set(i);
			}
		}
		return found;
	}

	/**
	 * Returns the text with its secrets masked.
	 */
	public String apply(String text) {
		return hide(text, find(text));
	}

	/**
	 * Returns the text with one mask for each run of the given positions.
	 */
	public static String hide(String text, BitSet positions) {
		StringBuilder masked = new StringBuilder();
		int shown = 0;
		for (int start = positions.nextSetBit(0); start >= 0; start = positions.nextSetBit(shown)) {
			masked.append(text, shown, start).append(MASK);
			shown = positions.nextClearBit(start);
		}
		return masked.append(text, shown, text.length()).toString();
	}

	private void addStates(List<String> sorted) {
		Queue<Prefix> pending = new ArrayDeque<>(List.of(new Prefix(0, 0, sorted.size())));
		int count = 1;
		for (int state = ROOT; !pending.isEmpty(); state++) {
			Prefix prefix = pending.remove();
			int from = prefix.from();
			this.firstChild[state] = count;
			this.secretLength[state] = this.secretLength[this.fallback[state]];
			if (from < prefix.to() && sorted.get(from).length() == prefix.length()) {
				this.secretLength[state] = prefix.length();
				from++;
			}
			while (from < prefix.to()) {
				char character = sorted.get(from).charAt(prefix.length());
				int to = from + 1;
				while (to < prefix.to() && sorted.get(to).charAt(prefix.length()) == character) {
					to++;
				}
				this.lastCharacter[count] = character;
				this.fallback[count++] = (state != ROOT) ? next(this.fallback[state], character) : ROOT;
				pending.add(new Prefix(prefix.length() + 1, from, to));
				from = to;
			}
			this.firstChild[state + 1] = count;
		}
	}

	private int next(int from, char character) {
		for (int state = from;; state = this.fallback[state]) {
			int child = Arrays.binarySearch(this.lastCharacter, this.firstChild[state], this.firstChild[state + 1],
					character);
			if (child >= 0 || state == ROOT) {
				return Math.max(child, ROOT);
			}
		}
	}

	/**
	 * The range of sorted secrets that start with the same characters.
	 */
	private record Prefix(int length, int from, int to) {
	}

}
