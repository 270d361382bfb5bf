package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * Makes a vector of whatever stands beside one. To the engine a vector is only bytes,
 * which it would compare with JSON text, or add up as the number zero, without complaint.
 */
final class VectorCoercions {

	private VectorCoercions() {
	}

	static void addFunctions(Map<String, SqlFunctionCall.Rule> rules) {
		Stream.of("IFNULL", "NVL", "COALESCE", "NULLIF", "IF")
			.forEach((name) -> rules.put(name, VectorCoercions::alternatives));
		for (String name : List.of("SUM", "AVG", "JSON_BUILD_OBJECT", "JSON_BUILD_ARRAY", "JSON_AGG")) {
			SqlFunctionCall.Rule rule = rules.getOrDefault(name, (call) -> null);
			rules.put(name, (call) -> {
				SqlError.refuseIf(firstVector(call.statement(), call.arguments()) != null, name + " of a vector");
				return rule.rewrite(call);
			});
		}
	}

	/**
	 * Pack whatever is compared with a vector or assigned to one. The column that an
	 * assignment names is left as it is.
	 */
	static int comparison(ClientStatement statement, SqlNodes nodes, int at) {
		int start = Operands.start(nodes, at);
		int end = Operands.end(nodes, at + 1);
		refuseRow(statement, nodes.range(start, at));
		if (statement.types.of(nodes.range(start, at)) instanceof PackedVectorType left) {
			coerce(statement, nodes, at + 1, end, left);
		}
		else if (statement.types.of(nodes.range(at + 1, end)) instanceof PackedVectorType right
				&& !isAssigned(nodes, start)) {
			coerce(statement, nodes, start, at, right);
		}
		return at;
	}

	static int membership(ClientStatement statement, SqlNodes nodes, int at) {
		int end = nodes.is(at - 1, "NOT") ? at - 1 : at;
		SqlNodes subject = nodes.range(Operands.start(nodes, end), end);
		SqlNode list = nodes.at(at + 1);
		if (list.isGroup() && !list.isSubquery()) {
			refuseRow(statement, subject);
			if (statement.types.of(subject) instanceof PackedVectorType vector) {
				list.content().editItems(0, (item) -> coerce(statement, item, 0, item.size(), vector));
			}
		}
		return at;
	}

	static int branches(ClientStatement statement, SqlNodes nodes, int at) {
		int end = Operands.end(nodes, at);
		if (statement.types.of(nodes.range(at, end)) instanceof PackedVectorType vector) {
			for (int i = end - 1; i > at; i--) {
				if (nodes.is(i, "THEN|ELSE") && nodes.is(Operands.end(nodes, i + 1), "WHEN|ELSE|END")) {
					coerce(statement, nodes, i + 1, Operands.end(nodes, i + 1), vector);
				}
			}
		}
		return at;
	}

	static int arithmetic(ClientStatement statement, SqlNodes nodes, int at) {
		SqlNodes left = nodes.range(Operands.start(nodes, at), at);
		SqlNodes right = nodes.range(at + 1, Operands.end(nodes, at + 1));
		SqlError.refuseIf(firstVector(statement, List.of(left, right)) != null,
				"the operator " + nodes.at(at).key() + " on a vector");
		return at;
	}

	/**
	 * Make a range a vector of a type, unless it is one already or is no value.
	 */
	static void coerce(ClientStatement statement, SqlNodes nodes, int from, int to, PackedVectorType type) {
		SqlNodes value = nodes.range(from, to);
		EmulatedType known = statement.types.of(value);
		boolean same = known instanceof PackedVectorType vector && vector.element() == type.element();
		if (!same && !value.isEmpty() && !value.is(0, "NULL|DEFAULT|ANY|SOME")) {
			nodes.replace(from, to, VectorRules.cast(value, known, type, false));
		}
	}

	private static @Nullable String alternatives(SqlFunctionCall call) {
		List<SqlNodes> results = call.arguments().stream().skip(call.name().equals("IF") ? 1 : 0).toList();
		PackedVectorType vector = firstVector(call.statement(), results);
		if (vector == null) {
			return null;
		}
		results.forEach((result) -> coerce(call.statement(), result, 0, result.size(), vector));
		return call.name() + "(" + call.sql(0, call.size()) + ")";
	}

	private static boolean isAssigned(SqlNodes nodes, int start) {
		int clause = nodes.findBackwards(start - 1, "SET|UPDATE|SELECT|WHERE|ORDER");
		return nodes.is(clause, "SET|UPDATE") && nodes.is(start - 1, "SET|UPDATE|,");
	}

	private static void refuseRow(ClientStatement statement, SqlNodes operand) {
		SqlNode row = operand.last();
		boolean isRow = operand.size() == 1 && row.isGroup() && !row.isSubquery() && row.content().has(",");
		SqlError.refuseIf(isRow && firstVector(statement, row.content().items()) != null,
				"a vector in a row that is compared");
	}

	private static @Nullable PackedVectorType firstVector(ClientStatement statement, List<SqlNodes> expressions) {
		for (SqlNodes expression : expressions) {
			if (statement.types.of(expression) instanceof PackedVectorType vector) {
				return vector;
			}
		}
		return null;
	}

}
