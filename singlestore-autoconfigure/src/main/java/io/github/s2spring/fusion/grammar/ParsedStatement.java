package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * A statement that matched its grammar.
 */
@Internal
public final class ParsedStatement {

	private final Grammar grammar;

	private final String sql;

	private final List<Object> items;

	ParsedStatement(Grammar grammar, String sql, List<Object> items) {
		this.grammar = grammar;
		this.sql = sql;
		this.items = items;
	}

	/**
	 * Works out the parameters, replacing each value of a rule by what its function
	 * returns, inner rules first.
	 * @throws StatementException if a value is out of range or a key is repeated
	 */
	public StatementParameters parameters(Map<String, ? extends UnaryOperator<Object>> functions) {
		if (!functions.isEmpty()) {
			// A first run without the functions, so that none sees a statement that is
			// going to be refused.
			new Evaluation(Map.of()).run();
		}
		return new Evaluation(functions).run();
	}

	private StatementException error(int position, String problem) {
		return SyntaxErrors.at(this.grammar, this.sql, position, problem + ".");
	}

	/**
	 * A rule that matched, with the items it yielded.
	 *
	 * @param gathered whether the items are the matches of a repeated rule
	 * ({@code rule,...}), rather than the parts of one match
	 */
	record Match(GrammarRule rule, int position, List<Object> items, boolean gathered) {

	}

	/**
	 * Stands for a value that is out of range. The error is raised later, because the
	 * matcher may still backtrack and read the same text in another way.
	 */
	record Invalid(int position, String problem) {

	}

	private final class Evaluation {

		private final Map<String, ? extends UnaryOperator<Object>> functions;

		private final int[] counts = new int[ParsedStatement.this.grammar.rules().size()];

		private final @Nullable Object[] lastValues = new Object[this.counts.length];

		Evaluation(Map<String, ? extends UnaryOperator<Object>> functions) {
			this.functions = functions;
		}

		StatementParameters run() {
			Grammar grammar = ParsedStatement.this.grammar;
			Map<String, @Nullable Object> map = entries(ParsedStatement.this.items, this.counts.length);
			for (GrammarRule rule : grammar.rules()) {
				if (this.counts[rule.index()] == 0 && rule.hasDefault() && !map.containsKey(rule.key())) {
					map.put(rule.key(), grammar.defaultOf(rule));
				}
			}
			return new StatementParameters(grammar, Collections.unmodifiableMap(map), this.counts, this.lastValues);
		}

		private Map<String, @Nullable Object> entries(List<Object> matches, int expectedSize) {
			Map<String, @Nullable Object> entries = new LinkedHashMap<>(expectedSize * 2);
			for (Object item : matches) {
				Match match = (Match) item;
				int size = entries.size();
				entries.put(match.rule().key(), valueOf(match));
				if (entries.size() == size) {
					throw error(match.position(), "'" + match.rule().key() + "' is given twice");
				}
			}
			return entries;
		}

		private @Nullable Object valueOf(Match match) {
			if (match.gathered()) {
				return list(match.items(), (item) -> valueOf((Match) item));
			}
			GrammarRule rule = match.rule();
			Object value = shape(match);
			UnaryOperator<Object> function = this.functions.get(rule.name());
			value = (function != null) ? function.apply(value) : value;
			this.counts[rule.index()]++;
			this.lastValues[rule.index()] = value;
			return value;
		}

		private Object shape(Match match) {
			List<Object> items = match.items();
			GrammarRule.Shape shape = match.rule().shape();
			if (shape == GrammarRule.Shape.ORDER_BY) {
				return orderBy(items);
			}
			if (shape == GrammarRule.Shape.LIMIT && items.get(0) instanceof Long limit && limit < 0) {
				throw error(match.position(), "LIMIT must not be negative");
			}
			if (shape != GrammarRule.Shape.LIST && items.size() < 2) {
				return items.isEmpty() ? true : item(items.get(0));
			}
			if (shape != GrammarRule.Shape.LIST && items.stream().allMatch(Match.class::isInstance)) {
				return new RuleValues(entries(items, items.size()));
			}
			return list(items, this::item);
		}

		private Object item(Object item) {
			if (item instanceof Invalid invalid) {
				throw error(invalid.position(), invalid.problem());
			}
			return (item instanceof Match match) ? new RuleValues(match.rule().key(), valueOf(match)) : item;
		}

		private Object list(List<Object> items, Function<Object, @Nullable Object> toValue) {
			List<@Nullable Object> values = new ArrayList<>(items.size());
			for (Object item : items) {
				values.add(toValue.apply(item));
			}
			return Collections.unmodifiableList(values);
		}

		private Object orderBy(List<Object> items) {
			List<Object> columns = new ArrayList<>();
			List<Boolean> ascending = new ArrayList<>();
			for (Object item : items) {
				if (item instanceof Match direction) {
					ascending.set(ascending.size() - 1, "ASC".equalsIgnoreCase((String) direction.items().get(0)));
				}
				else {
					columns.add(item);
					ascending.add(true);
				}
			}
			Map<String, Object> orderBy = new LinkedHashMap<>();
			orderBy.put("by", List.copyOf(columns));
			orderBy.put("ascending", List.copyOf(ascending));
			return Collections.unmodifiableMap(orderBy);
		}

	}

}
