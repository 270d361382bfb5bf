package io.github.s2spring.test.internal.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Node.Kind;
import io.github.s2spring.test.internal.syntax.Nodes;
import io.github.s2spring.test.internal.syntax.Operands;

/**
 * The rules for forms that can appear anywhere in a statement, by the word or symbol that
 * announces each. Inner parentheses are rewritten first. Each level then takes four
 * passes, in the order in which the forms bind.
 */
final class Expressions {

	private static final Map<String, Rule> FUNCTIONS = functions();

	private static final Map<String, Rule> POSTFIX = Map.of("::", JsonRules::path, "::$", JsonRules::path, "::%",
			JsonRules::path, ":>", Casts::operator, "!:>", Casts::operator);

	private static final Map<String, Rule> INFIX = Map.of("<*>", VectorRules::operator, "<->", VectorRules::operator);

	private static final Map<String, Rule> BESIDE_VECTORS = besideVectors();

	private static final Map<String, Rule> CLAUSES = Map.of("SEARCH_OPTIONS", Clauses::searchOptions, "USE",
			Clauses::useNoIndex, "GROUP", Clauses::groupByAll, "LATERAL", Clauses::lateral, "INTO", Clauses::into,
			"FOR", Clauses::forUpdateOf, "UNION", Clauses::orderBeforeUnion, "FROM", Clauses::unnamedSubquery, "SELECT",
			Clauses::keepLabels, "NULLS", Clauses::nullsOrder);

	private Expressions() {
	}

	static void rewrite(Statement statement, Nodes nodes) {
		for (Node node : nodes.list()) {
			if (node.isGroup()) {
				rewrite(statement, node.content());
			}
		}
		pass(statement, nodes, Expressions::operand);
		for (Map<String, Rule> rules : List.of(INFIX, BESIDE_VECTORS, CLAUSES)) {
			pass(statement, nodes, (same, level, at) -> apply(rules, same, level, at));
		}
	}

	private static void pass(Statement statement, Nodes nodes, Rule rule) {
		int at = 0;
		while (at < nodes.size()) {
			at = rule.apply(statement, nodes, at) + 1;
		}
	}

	private static int operand(Statement statement, Nodes nodes, int at) {
		Node node = nodes.at(at);
		if (node.kind() == Kind.VARIABLE) {
			return Variables.read(statement, nodes, at);
		}
		if (node.isName() && nodes.is(at + 1, ".") && nodes.is(at + 3, ".")) {
			CatalogViews.shortenColumn(statement, nodes, at);
		}
		else if (node.isName() && nodes.is(at - 1, "FROM|JOIN|,")) {
			CatalogViews.replace(statement, nodes, at);
			TableFunction.expand(statement, nodes, at);
		}
		if (node.is("::") && nodes.is(at - 1, "FROM|JOIN|,")) {
			return ResultTables.read(statement, nodes, at);
		}
		boolean call = node.kind() == Kind.WORD && Operands.isCall(nodes, at);
		return apply(call ? FUNCTIONS : POSTFIX, statement, nodes, at);
	}

	private static int apply(Map<String, Rule> rules, Statement statement, Nodes nodes, int at) {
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
		Map<String, Call.Rule> calls = new HashMap<>();
		VectorRules.addFunctions(calls);
		JsonRules.addFunctions(calls);
		VectorCoercions.addFunctions(calls);
		OtherFunctions.addFunctions(calls);
		calls.put("CAST", Casts::function);
		calls.put("PARTITION_ID", ResultTables::partitionId);
		Map<String, Rule> rules = new HashMap<>();
		calls.forEach((name, rule) -> rules.put(name, (statement, nodes, at) -> {
			String sql = rule.rewrite(new Call(statement, name, nodes.at(at + 1).content().items()));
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
		int apply(Statement statement, Nodes nodes, int at);

	}

}
