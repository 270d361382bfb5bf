package io.github.s2spring.fusion.grammar;

import java.nio.charset.StandardCharsets;
import java.util.Random;

/**
 * Any text either compiles to a grammar that can describe itself, or is refused.
 */
public final class GrammarFuzzer {

	private GrammarFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] input) {
		String text = new String(input, StandardCharsets.UTF_8);
		Grammar grammar;
		try {
			grammar = Grammar.compile(text, GrammarLimits.DEFAULT);
		}
		catch (GrammarException ex) {
			return;
		}
		if (!grammar.help().contains(grammar.syntax())
				|| KeywordTrie.empty().with(grammar.key(), grammar).longestMatch(grammar.key()) == null) {
			throw new AssertionError("The grammar does not agree with itself");
		}
		StatementFuzzer.parse(grammar, grammar.key());
		if (grammar.syntax().length() < 200) {
			StatementGenerator made = new StatementGenerator(grammar, new Random(text.hashCode()));
			StatementFuzzer.parse(grammar, made.sql.toString());
		}
	}

}
