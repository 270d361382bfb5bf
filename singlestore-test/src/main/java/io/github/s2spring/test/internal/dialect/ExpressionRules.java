package io.github.s2spring.test.internal.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The rules for forms that can appear anywhere in a statement, by the word or symbol that
 * announces each. Inner parentheses are rewritten first. Each level then takes four
 * passes, in the order in which the forms bind.
 */
final class ExpressionRules {

	private static final Map<String, Rule> FUNCTIONS = functions();

	private static final Map<String, Rule> POSTFIX = Map.of("::", JsonRules::path, "::$", JsonRules::path, "::%",
			JsonRules::path, ":>", CastRules::operator, "!:>", CastRules::operator);

	private static final Map<String, Rule> INFIX = Map.of("<*>", VectorRules::operator, "<->", VectorRules::operator);

	private static final Map<String, Rule> BESIDE_VECTORS = besideVectors();

	private static final Map<String, Rule> CLAUSES = Map.of("SEARCH_OPTIONS", QueryClauses::searchOptions, "USE",
			QueryClauses::useNoIndex, "GROUP", QueryClauses::groupByAll, "LATERAL", QueryClauses::lateral, "INTO",
			QueryClauses::into, "FOR", QueryClauses::forUpdateOf, "UNION", QueryClauses::orderBeforeUnion, "FROM",
			QueryClauses::unnamedSubquery, "SELECT", QueryClauses::keepLabels, "NULLS", QueryClauses::nullsOrder);

	private ExpressionRules() {
	}

	static void rewrite(ClientStatement statement, SqlNodes nodes) {
		for (SqlNode node : nodes.list()) {
			if (node.isGroup()) {
				rewrite(statement, node.content());
			}
		}
		pass(statement, nodes, ExpressionRules::operand);
		for (Map<String, Rule> rules : List.of(INFIX, BESIDE_VECTORS, CLAUSES)) {
			pass(statement, nodes, (same, level, at) -> apply(rules, same, level, at));
		}
	}

	private static void pass(ClientStatement statement, SqlNodes nodes, Rule rule) {
		int at = 0;
		while (at < nodes.size()) {
			at = rule.apply(statement, nodes, at) + 1;
		}
	}

	private static int operand(ClientStatement statement, SqlNodes nodes, int at) {
		SqlNode node = nodes.at(at);
		if (node.kind() == Kind.VARIABLE) {
			return SystemVariables.read(statement, nodes, at);
		}
		if (node.isName() && nodes.is(at + 1, ".") && nodes.is(at + 3, ".")) {
			CatalogViews.shortenColumn(statement, nodes, at);
		}
		else if (node.isName() && nodes.is(at - 1, "FROM|JOIN|,")) {
			CatalogViews.replace(statement, nodes, at);
			TableFunction.expand(statement, nodes, at);
		}
		if (node.is("::") && nodes.is(at - 1, "FROM|JOIN|,")) {
			return ResultTableStatements.read(statement, nodes, at);
		}
		boolean call = node.kind() == Kind.WORD && Operands.isCall(nodes, at);
		return apply(call ? FUNCTIONS : POSTFIX, statement, nodes, at);
	}

	private static int apply(Map<String, Rule> rules, ClientStatement statement, SqlNodes nodes, int at) {
		Rule rule = rules.get(nodes.at(at).key());
		return (rule != null && !nodes.is(at - 1, ".")) ? rule.apply(statement, nodes, at) : at;
	}

	private static Map<String, Rule> besideVectors() {
		Map<String, Rule> rules = new HashMap<>(
				Map.of("IN", VectorCoercions::membership, "CASE", VectorCoercions::branches));
		Stream.of("=", "<>", "!=", "<=>").forEach((operator) -> rules.put(operator, VectorCoercions::comparison));
		Stream.of("+", "-", "*", "/").forEach((operator) -> rules.put(operator, VectorCoercions::arithmetic));
		return Map.copyOf(rules);
	}

	private static Map<String, Rule> functions() {
		Map<String, SqlFunctionCall.Rule> calls = new HashMap<>();
		VectorRules.addFunctions(calls);
		JsonRules.addFunctions(calls);
		VectorCoercions.addFunctions(calls);
		TimeSeriesAndPointRules.addFunctions(calls);
		calls.put("CAST", CastRules::function);
		calls.put("PARTITION_ID", ResultTableStatements::partitionId);
		Map<String, Rule> rules = new HashMap<>();
		calls.forEach((name, rule) -> rules.put(name, (statement, nodes, at) -> {
			String sql = rule.rewrite(new SqlFunctionCall(statement, name, nodes.at(at + 1).content().items()));
			return (sql != null) ? nodes.replace(at, at + 2, sql) : at;
		}));
		rules.put("MATCH", FullTextSearch::match);
		return Map.copyOf(rules);
	}

	@FunctionalInterface
	private interface Rule {

		/**
		 * Rewrite the form at an index, if it is there.
		 * @return the index of the last node that has been dealt with
		 */
		int apply(ClientStatement statement, SqlNodes nodes, int at);

	}

}
