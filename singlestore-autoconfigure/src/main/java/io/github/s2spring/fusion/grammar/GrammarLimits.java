package io.github.s2spring.fusion.grammar;

import io.github.s2spring.Internal;

/**
 * Bounds on what the engine accepts, so that no input exhausts the heap or the stack.
 *
 * @param statementLength characters in a statement
 * @param jsonDepth nesting of a JSON value
 * @param grammarSize characters in a grammar, and in its syntax with all rules written
 * out
 * @param grammarDepth nesting of blocks and rules
 */
@Internal
public record GrammarLimits(int statementLength, int jsonDepth, int grammarSize, int grammarDepth) {

	public static final GrammarLimits DEFAULT = new GrammarLimits(1_000_000, 128, 100_000, 64);

	// Matching recurses once per level, and this many levels fit a small stack.
	private static final int DEEPEST = 400;

	public GrammarLimits {
		require("statement-length", statementLength, Integer.MAX_VALUE);
		require("json-depth", jsonDepth, DEEPEST);
		require("grammar-size", grammarSize, Integer.MAX_VALUE);
		require("grammar-depth", grammarDepth, DEEPEST);
	}

	private static void require(String name, int value, int max) {
		if (value < 1 || value > max) {
			throw new IllegalArgumentException(property(name) + " must be from 1 to " + max + ", not " + value);
		}
	}

	static String property(String name) {
		return "singlestoredb.fusion.limits." + name;
	}

}
