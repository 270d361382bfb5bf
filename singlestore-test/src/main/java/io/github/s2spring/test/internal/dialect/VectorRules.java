package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedElementType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * The vector functions and operators, which become stored functions for each element
 * type.
 */
final class VectorRules {

	private VectorRules() {
	}

	static void addFunctions(Map<String, SqlFunctionCall.Rule> rules) {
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
		add(rules, "JSON_ARRAY_PACK", 1, (call, type) -> packed(call, 0, type));
		add(rules, "JSON_ARRAY_UNPACK", 1, (call, type) -> JsonRules.labelled(toJson(call.sql(0), type)));
	}

	static int operator(ClientStatement statement, SqlNodes nodes, int at) {
		int start = Operands.start(nodes, at);
		int end = Operands.end(nodes, at + 1);
		if (start == at || end == at + 1) {
			throw SqlError.syntax("a vector on each side of " + nodes.at(at).key());
		}
		SqlFunctionCall call = new SqlFunctionCall(statement, nodes.at(at).key(),
				List.of(nodes.range(start, at), nodes.range(at + 1, end)));
		return nodes.replace(start, end,
				ofTwo(nodes.is(at, "<*>") ? "dot_product" : "distance", call, elementType(call, null), ", "));
	}

	/**
	 * Return SQL that makes a vector of JSON text, packed bytes or another vector.
	 * @param from the value's type, if it is known
	 */
	static String cast(SqlNodes value, @Nullable EmulatedType from, PackedVectorType type, boolean lenient) {
		byte[] packed = packedLiteral(value, type.element());
		if (packed != null && packed.length == type.dimensions() * type.element().size()) {
			return bytes(packed);
		}
		String sql = (from instanceof PackedVectorType source && source.element() != type.element())
				? toJson(value.sql(), source.element()) : value.sql();
		return lenient ? function("vector_or_null", type.element(), sql + ", " + type.dimensions())
				: checked(sql, type);
	}

	/**
	 * Return SQL that packs a value if it is JSON text, and fails if its size is wrong.
	 */
	static String checked(String value, PackedVectorType type) {
		return function("vector", type.element(), value + ", " + type.dimensions());
	}

	static String toJson(String packed, PackedElementType type) {
		return function("json", type, packed);
	}

	/**
	 * Add a function, and its forms with an element type at the end of the name.
	 */
	private static void add(Map<String, SqlFunctionCall.Rule> rules, String name, int arguments,
			BiFunction<SqlFunctionCall, PackedElementType, String> rule) {
		rules.put(name, (call) -> rule.apply(call.expecting(arguments, arguments), elementType(call, null)));
		for (PackedElementType type : PackedElementType.values()) {
			rules.put(name + "_" + type,
					(call) -> rule.apply(call.expecting(arguments, arguments), elementType(call, type)));
		}
	}

	private static PackedElementType elementType(SqlFunctionCall call, @Nullable PackedElementType named) {
		PackedElementType type = named;
		for (SqlNodes argument : call.arguments()) {
			if (call.statement().types.of(argument) instanceof PackedVectorType vector) {
				if (type != null && type != vector.element()) {
					throw SqlError.unsupported(call.name() + " of " + type + " and " + vector.element() + " elements");
				}
				type = vector.element();
			}
		}
		return (type != null) ? type : PackedElementType.F32;
	}

	private static String ofTwo(String name, SqlFunctionCall call, PackedElementType type, String separator) {
		return function(name, type, packed(call, 0, type) + separator + packed(call, 1, type));
	}

	private static String packed(SqlFunctionCall call, int index, PackedElementType type) {
		SqlNodes argument = call.argument(index);
		if (TypeInference.isReference(argument) && call.statement().types.of(argument) instanceof PackedVectorType) {
			return argument.sql();
		}
		byte[] packed = packedLiteral(argument, type);
		return (packed != null) ? bytes(packed) : function("packed", type, argument.sql());
	}

	private static byte @Nullable [] packedLiteral(SqlNodes value, PackedElementType type) {
		return (value.size() == 1 && value.at(0).isString()) ? type.pack(value.at(0).value()) : null;
	}

	private static String bytes(byte[] packed) {
		return "CONCAT(" + SqlLiterals.bytes(packed) + ")";
	}

	private static String function(String name, PackedElementType type, String arguments) {
		return StoredFunctions.call(name + "_" + type, arguments);
	}

}
