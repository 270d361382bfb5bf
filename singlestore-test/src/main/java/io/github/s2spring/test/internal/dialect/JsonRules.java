package io.github.s2spring.test.internal.dialect;

import java.util.Map;
import java.util.StringJoiner;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;

/**
 * The JSON paths and functions. A path is a list of keys, and whether a key is a name or
 * a position depends on the document, so a stored function follows it.
 */
final class JsonRules {

	/** The value that {@code JSON_MATCH_ANY} is testing. */
	private static final String ITEM = "memsql_item";

	private JsonRules() {
	}

	static void addFunctions(Map<String, SqlFunctionCall.Rule> rules) {
		for (Scalar scalar : Scalar.values()) {
			rules.put("JSON_EXTRACT_" + scalar, (call) -> scalar
				.fromJson(StoredFunctions.call("json_at", path(call.expecting(1, Integer.MAX_VALUE), 0, call.size()))));
			rules.put("JSON_SET_" + scalar,
					(call) -> set(path(call.expecting(3, Integer.MAX_VALUE), 0, call.size() - 1), scalar,
							call.sql(call.size() - 1)));
			rules.put("JSON_ARRAY_CONTAINS_" + scalar, (call) -> StoredFunctions.call("json_has_element",
					call.expecting(2, 2).sql(0) + ", " + scalar.toJson(call.sql(1))));
			rules.put("JSON_ARRAY_PUSH_" + scalar, (call) -> labelled(StoredFunctions.call("json_push",
					call.expecting(2, 2).sql(0) + ", " + scalar.toJson(call.sql(1)))));
		}
		rules.put("JSON_DELETE_KEY", (call) -> labelled(
				StoredFunctions.call("json_delete", path(call.expecting(2, Integer.MAX_VALUE), 0, call.size()))));
		rules.put("JSON_GET_TYPE", (call) -> StoredFunctions.call("json_kind", call.expecting(1, 1).sql(0)));
		rules.put("JSON_BUILD_OBJECT", (call) -> "JSON_OBJECT(" + call.sql(0, call.size()) + ")");
		rules.put("JSON_BUILD_ARRAY", (call) -> "JSON_ARRAY(" + call.sql(0, call.size()) + ")");
		rules.put("JSON_AGG", (call) -> "JSON_ARRAYAGG(" + call.sql(0, call.size()) + ")");
		rules.put("JSON_MATCH_ANY", JsonRules::matchAny);
		rules.put("JSON_MATCH_ANY_EXISTS", (call) -> StoredFunctions.call("json_has_path",
				path(call.expecting(1, Integer.MAX_VALUE), 0, call.size())));
		rules.put("MATCH_PARAM_JSON", (call) -> labelled(ITEM));
		rules.put("MATCH_PARAM_STRING_STRICT", (call) -> itemIf("'STRING'", "JSON_VALUE(" + ITEM + ", '$')"));
		rules.put("MATCH_PARAM_DOUBLE_STRICT", (call) -> itemIf("'INTEGER', 'DOUBLE'", "CAST(" + ITEM + " AS DOUBLE)"));
		rules.put("MATCH_PARAM_BIGINT_STRICT", (call) -> itemIf("'INTEGER'", "CAST(" + ITEM + " AS DECIMAL(30))"));
		rules.put("MATCH_PARAM_BOOL_STRICT", (call) -> itemIf("'BOOLEAN'", ITEM + " = 'true'"));
	}

	/**
	 * Rewrite {@code j::a::$b}.
	 */
	static int path(ClientStatement statement, SqlNodes nodes, int at) {
		int start = Operands.start(nodes, at);
		if (start == at) {
			throw SqlError.syntax("JSON before " + nodes.at(at).key());
		}
		if (statement.types.of(nodes.range(start, at)) == EmulatedType.Simple.BSON) {
			throw SqlError.unsupported("a path into BSON");
		}
		int end = endOfPath(nodes, at);
		String value = StoredFunctions.call("json_at", nodes.sql(start, at) + ", " + keys(nodes, at, end));
		return nodes.replace(start, end, Scalar.of(nodes.at(end - 2)).fromJson(value));
	}

	/**
	 * Rewrite an {@code UPDATE}'s {@code j::$a = value} as the function that it stands
	 * for.
	 */
	static void assignment(ClientStatement statement, SqlNodes item) {
		int at = item.endOfName(0);
		if (item.is(at, "::|::$|::%") && item.is(endOfPath(item, at), "=")) {
			int equals = endOfPath(item, at);
			int end = item.find(equals, "WHERE|ORDER|LIMIT");
			SqlNodes value = item.range(equals + 1, end);
			ExpressionRules.rewrite(statement, value);
			String column = item.sql(0, at);
			item.replace(at, end,
					"= " + set(column + ", " + keys(item, at, equals), Scalar.of(item.at(equals - 2)), value.sql()));
		}
	}

	/**
	 * Make the engine compact JSON text, and report it as JSON.
	 */
	static String labelled(String json) {
		return "JSON_COMPACT(" + json + ")";
	}

	private static int endOfPath(SqlNodes nodes, int at) {
		int end = at;
		while (nodes.is(end, "::|::$|::%")) {
			if (!nodes.at(end + 1).isName() && nodes.at(end + 1).kind() != Kind.NUMBER) {
				throw SqlError
					.unsupported("a JSON path with anything but a key or a position after " + nodes.at(end).key());
			}
			end += 2;
		}
		return end;
	}

	private static String keys(SqlNodes nodes, int from, int to) {
		StringJoiner keys = new StringJoiner(", ", "JSON_ARRAY(", ")");
		for (int i = from + 1; i < to; i += 2) {
			keys.add(SqlLiterals.string(nodes.at(i).value()));
		}
		return keys.toString();
	}

	/**
	 * Return a document and its keys as the two arguments that the stored functions take.
	 */
	private static String path(SqlFunctionCall call, int document, int end) {
		if (call.statement().types.of(call.argument(document)) == EmulatedType.Simple.BSON) {
			throw SqlError.unsupported(call.name() + " of BSON");
		}
		return call.sql(document) + ", JSON_ARRAY(" + call.sql(document + 1, end) + ")";
	}

	private static String set(String path, Scalar scalar, String value) {
		return labelled(StoredFunctions.call("json_put", path + ", " + scalar.toJson(value)));
	}

	/**
	 * The nested path gives one empty row if there is nothing to test, and none if the
	 * document is NULL. The test comes first to keep the order of any placeholders.
	 */
	private static String matchAny(SqlFunctionCall call) {
		return "(SELECT MAX(" + ITEM + " IS NOT NULL AND (" + call.expecting(2, Integer.MAX_VALUE).sql(0)
				+ ") IS TRUE) FROM JSON_TABLE(" + StoredFunctions.call("json_items", path(call, 1, call.size()))
				+ ", '$' COLUMNS (NESTED PATH '$[*]' COLUMNS (" + ITEM + " JSON PATH '$'))) AS memsql_items)";
	}

	private static String itemIf(String types, String value) {
		return "IF(JSON_TYPE(" + ITEM + ") IN (" + types + "), " + value + ", NULL)";
	}

	/**
	 * The SQL types that the functions come in.
	 */
	private enum Scalar {

		JSON, STRING, DOUBLE, BIGINT;

		static Scalar of(SqlNode operator) {
			return operator.is("::$") ? STRING : (operator.is("::%") ? DOUBLE : JSON);
		}

		String fromJson(String json) {
			return (this != JSON) ? StoredFunctions.call("json_to_" + this, json) : labelled(json);
		}

		String toJson(String value) {
			return switch (this) {
				case JSON -> StoredFunctions.call("to_json", value);
				case STRING -> "JSON_QUOTE(CONCAT(" + value + "))";
				case DOUBLE -> "CAST(" + value + " AS DOUBLE)";
				case BIGINT -> "CAST(" + value + " AS SIGNED)";
			};
		}

	}

}
