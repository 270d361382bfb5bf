package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Node.Kind;
import io.github.s2spring.test.internal.syntax.Nodes;
import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlText;
import io.github.s2spring.test.internal.value.ElementType;
import io.github.s2spring.test.internal.value.VectorType;

/**
 * The vector functions and operators, which become stored functions for each element
 * type.
 */
final class VectorRules {

	private VectorRules() {
	}

	static void addFunctions(Map<String, Call.Rule> rules) {
		add(rules, "DOT_PRODUCT", 2, (call, type) -> ofTwo("dot_product", call, type, ", "));
		add(rules, "EUCLIDEAN_DISTANCE", 2, (call, type) -> ofTwo("distance", call, type, ", "));
		add(rules, "VECTOR_ADD", 2, (call, type) -> ofTwo("combine", call, type, ", '+', "));
		add(rules, "VECTOR_SUB", 2, (call, type) -> ofTwo("combine", call, type, ", '-', "));
		add(rules, "VECTOR_MUL", 2, (call, type) -> ofTwo("combine", call, type, ", '*', "));
		add(rules, "SCALAR_VECTOR_MUL", 2,
				(call, type) -> function("scale", type, call.sql(0) + ", " + packed(call, 1, type)));
		add(rules, "VECTOR_ELEMENTS_SUM", 1, (call, type) -> function("sum", type, packed(call, 0, type)));
		add(rules, "VECTOR_NUM_ELEMENTS", 1,
				(call, type) -> "(LENGTH(" + packed(call, 0, type) + ") DIV " + type.size() + ")");
		Stream.of("IFNULL", "NVL", "COALESCE", "NULLIF", "IF")
			.forEach((name) -> rules.put(name, VectorRules::alternatives));
		add(rules, "JSON_ARRAY_PACK", 1, (call, type) -> packed(call, 0, type));
		add(rules, "JSON_ARRAY_UNPACK", 1, (call, type) -> JsonRules.labelled(toJson(call.sql(0), type)));
	}

	static int operator(Statement statement, Nodes nodes, int at) {
		int start = Operands.start(nodes, at);
		int end = Operands.end(nodes, at + 1);
		if (start == at || end == at + 1) {
			throw SqlError.syntax("a vector on each side of " + nodes.at(at).key());
		}
		Call call = new Call(statement, nodes.at(at).key(), List.of(nodes.range(start, at), nodes.range(at + 1, end)));
		return nodes.replace(start, end,
				ofTwo(nodes.is(at, "<*>") ? "dot_product" : "distance", call, elementType(call, null), ", "));
	}

	/**
	 * Pack JSON text that is compared with a vector.
	 */
	static int comparison(Statement statement, Nodes nodes, int at) {
		if (statement.scope.hasVectors()) {
			int start = Operands.start(nodes, at);
			int end = Operands.end(nodes, at + 1);
			packIfText(statement, nodes.range(start, at), nodes, at + 1, end);
			packIfText(statement, nodes.range(at + 1, end), nodes, start, at);
		}
		return at;
	}

	static int membership(Statement statement, Nodes nodes, int at) {
		Node list = nodes.at(at + 1);
		if (list.isGroup() && !list.isSubquery() && statement.scope.hasVectors()) {
			int end = nodes.is(at - 1, "NOT") ? at - 1 : at;
			Nodes subject = nodes.range(Operands.start(nodes, end), end);
			list.content().editItems(0, (item) -> packIfText(statement, subject, item, 0, item.size()));
		}
		return at;
	}

	static String cast(Nodes value, VectorType type, boolean lenient) {
		byte[] packed = packedLiteral(value, type.element());
		if (packed != null && packed.length == type.dimensions() * type.element().size()) {
			return bytes(packed);
		}
		return lenient ? function("vector_or_null", type.element(), value.sql() + ", " + type.dimensions())
				: checked(value.sql(), type);
	}

	/**
	 * Return SQL that packs a value if it is JSON text, and fails if its size is wrong.
	 */
	static String checked(String value, VectorType type) {
		return function("vector", type.element(), value + ", " + type.dimensions());
	}

	static String toJson(String packed, ElementType type) {
		return function("json", type, packed);
	}

	/**
	 * Add a function, and its forms with an element type at the end of the name.
	 */
	private static void add(Map<String, Call.Rule> rules, String name, int arguments,
			BiFunction<Call, ElementType, String> rule) {
		rules.put(name, (call) -> rule.apply(call.expecting(arguments, arguments), elementType(call, null)));
		for (ElementType type : ElementType.values()) {
			rules.put(name + "_" + type,
					(call) -> rule.apply(call.expecting(arguments, arguments), elementType(call, type)));
		}
	}

	private static ElementType elementType(Call call, @Nullable ElementType named) {
		ElementType type = named;
		for (Nodes argument : call.arguments()) {
			if (call.statement().types.of(argument) instanceof VectorType vector) {
				if (type != null && type != vector.element()) {
					throw SqlError.unsupported(call.name() + " of " + type + " and " + vector.element() + " elements");
				}
				type = vector.element();
			}
		}
		return (type != null) ? type : ElementType.F32;
	}

	/**
	 * Pack JSON text that a function may return in a vector's place.
	 */
	private static @Nullable String alternatives(Call call) {
		String before = call.sql(0, call.size());
		if (call.statement().scope.hasVectors()) {
			for (Nodes argument : call.arguments()) {
				call.arguments().forEach((other) -> packIfText(call.statement(), other, argument, 0, argument.size()));
			}
		}
		return before.equals(call.sql(0, call.size())) ? null : call.name() + "(" + call.sql(0, call.size()) + ")";
	}

	private static void packIfText(Statement statement, Nodes other, Nodes nodes, int from, int to) {
		Node node = nodes.at(from);
		boolean text = node.isString() || node.kind() == Kind.PLACEHOLDER || node.kind() == Kind.VARIABLE;
		if (text && to == from + 1 && statement.types.of(other) instanceof VectorType vector) {
			nodes.replace(from, to, cast(nodes.range(from, to), vector, false));
		}
	}

	private static String ofTwo(String name, Call call, ElementType type, String separator) {
		return function(name, type, packed(call, 0, type) + separator + packed(call, 1, type));
	}

	private static String packed(Call call, int index, ElementType type) {
		Nodes argument = call.argument(index);
		boolean column = argument.endOfName(0) == argument.size() && argument.last().isName();
		if (column && call.statement().types.of(argument) instanceof VectorType) {
			return argument.sql();
		}
		byte[] packed = packedLiteral(argument, type);
		return (packed != null) ? bytes(packed) : function("packed", type, argument.sql());
	}

	private static byte @Nullable [] packedLiteral(Nodes value, ElementType type) {
		return (value.size() == 1 && value.at(0).isString()) ? type.pack(value.at(0).value()) : null;
	}

	private static String bytes(byte[] packed) {
		return "CONCAT(" + SqlText.bytes(packed) + ")";
	}

	private static String function(String name, ElementType type, String arguments) {
		return StoredFunctions.call(name + "_" + type, arguments);
	}

}
