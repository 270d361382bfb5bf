package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Grammar text split into its statement part, rules and help.
 */
record GrammarSource(Definition statement, Map<String, Definition> rules, List<String> help) {

	private static final Pattern RULE = Pattern.compile("(_*+[a-z][a-z0-9_]*+)\\s*+=(.*)", Pattern.DOTALL);

	private static final String INDENT = "    ";

	static GrammarSource of(String text) {
		List<String> lines = text.lines().toList();
		int helpStart = GrammarHelp.start(lines);
		List<GrammarToken> statement = new ArrayList<>();
		Map<String, Definition> rules = new LinkedHashMap<>();
		Definition current = null;
		boolean inStatement = true;
		int lastLine = 1;
		for (int number = 1; number <= helpStart; number++) {
			String line = lines.get(number - 1).strip();
			if (line.isEmpty() || line.startsWith("#")) {
				continue;
			}
			if (inStatement && !line.startsWith("&")) {
				int end = line.indexOf(';');
				inStatement = end < 0;
				lastLine = RULE.matcher(line).matches() ? lastLine : number;
				String part = inStatement ? line : line.substring(0, end);
				GrammarToken.addAll(part, number, statement.isEmpty() ? "" : "\n" + INDENT, statement);
				line = inStatement ? "" : line.substring(end + 1).strip();
			}
			if (!line.isEmpty() && !line.startsWith("#")) {
				current = addRuleLine(line, number, current, rules);
			}
		}
		if (inStatement) {
			throw new GrammarException(lastLine, "the statement part has no closing ';'");
		}
		int firstLine = statement.isEmpty() ? lastLine : statement.get(0).line();
		return new GrammarSource(new Definition("", firstLine, statement), rules,
				lines.subList(helpStart, lines.size()));
	}

	/**
	 * The keywords that open the statement part.
	 */
	String key() {
		StringJoiner key = new StringJoiner(" ");
		for (GrammarToken token : this.statement.tokens()) {
			if (token.kind() != GrammarToken.Kind.KEYWORD) {
				break;
			}
			key.add(token.text());
		}
		return key.toString();
	}

	private static Definition addRuleLine(String line, int number, @Nullable Definition current,
			Map<String, Definition> rules) {
		int depth = 0;
		while (StatementLexer.charAt(line, depth) == '&') {
			depth++;
		}
		if (depth > 0) {
			if (current == null) {
				throw new GrammarException(number,
						"a line that starts with '&' continues a rule, but none is before it");
			}
			GrammarToken.addAll(line.substring(depth), number, "\n" + INDENT.repeat(depth + 1), current.tokens());
			return current;
		}
		Matcher rule = RULE.matcher(line);
		if (!rule.matches()) {
			throw new GrammarException(number,
					"this line is not a rule (name = body), a continuation (& more) or a comment (# text)");
		}
		Definition definition = new Definition(rule.group(1), number, new ArrayList<>());
		Definition earlier = rules.putIfAbsent(definition.name(), definition);
		if (earlier != null) {
			throw new GrammarException(number,
					"the rule '" + earlier.name() + "' is already defined on line " + earlier.line());
		}
		GrammarToken.addAll(rule.group(2), number, "", definition.tokens());
		return definition;
	}

	/**
	 * The tokens of a rule's body, or of the statement part, which has an empty name.
	 */
	record Definition(String name, int line, List<GrammarToken> tokens) {

		boolean isStatement() {
			return this.name.isEmpty();
		}

	}

}
