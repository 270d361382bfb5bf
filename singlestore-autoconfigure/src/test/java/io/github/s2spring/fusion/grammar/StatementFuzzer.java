package io.github.s2spring.fusion.grammar;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

import io.github.s2spring.fusion.ParseCases;

/**
 * Any text after a command's key either parses or is refused.
 */
public final class StatementFuzzer {

	private static final List<Grammar> GRAMMARS = ParseCases.grammars()
		.stream()
		.map((text) -> Grammar.compile(text, GrammarLimits.DEFAULT))
		.toList();

	private static final KeywordTrie<Grammar> ROUTES = routes();

	private static final List<Object> VALUES = Arrays.asList("{\"a\": 1}", 1, 2.5, null);

	private StatementFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] input) {
		String text = new String(input, StandardCharsets.UTF_8);
		Grammar routed = ROUTES.route(text);
		Grammar grammar = (routed != null) ? routed
				: GRAMMARS.get((input.length > 0) ? (input[0] & 0xff) % GRAMMARS.size() : 0);
		parse(grammar, (routed != null) ? text : grammar.key() + " " + text.substring(Math.min(1, text.length())));
	}

	static void parse(Grammar grammar, String sql) {
		try {
			grammar.parse(sql, VALUES.subList(0, Math.min(PlaceholderValues.countPlaceholders(sql), VALUES.size())))
				.parameters(Map.of());
		}
		catch (StatementException ex) {
			if (ex.reason() == StatementException.Reason.SYNTAX && !ex.getMessage().endsWith(grammar.syntax())) {
				throw ex;
			}
		}
	}

	private static KeywordTrie<Grammar> routes() {
		KeywordTrie<Grammar> routes = KeywordTrie.empty();
		for (Grammar grammar : GRAMMARS) {
			routes = routes.with(grammar.key(), grammar);
		}
		return routes;
	}

}
