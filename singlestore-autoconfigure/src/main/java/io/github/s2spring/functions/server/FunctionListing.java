package io.github.s2spring.functions.server;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.wire.FunctionColumn;

/**
 * Describes the functions, as SQL or JSON, for the HTTP routes that list them. A
 * description names the link, but never shows its configuration or credentials.
 */
final class FunctionListing {

	private FunctionListing() {
	}

	static String sql(Collection<ServedFunction> functions, FunctionDeclarations declarations) {
		return functions.stream()
			.map((function) -> declarations.createFunction(function) + ";")
			.collect(Collectors.joining("\n"));
	}

	static String json(Collection<ServedFunction> functions, FunctionDeclarations declarations) {
		ObjectNode root = JsonMapper.shared().createObjectNode();
		ObjectNode byName = root.putObject("functions");
		for (ServedFunction function : functions) {
			ObjectNode node = byName.putObject(function.name());
			describe(function.signature().parameters(), true, node.putArray("args"));
			describe(function.signature().results(), function.isTable(), node.putArray("returns"));
			node.put("function_type", function.isTable() ? "tvf" : "udf")
				.put("sql_statement", declarations.createFunction(function) + ";")
				.put("summary", function.description())
				.put("long_description", "")
				.putArray("examples");
		}
		return root.toString();
	}

	private static void describe(List<FunctionColumn> columns, boolean named, ArrayNode target) {
		for (FunctionColumn column : columns) {
			ObjectNode node = target.addObject();
			if (named) {
				node.put("name", column.name());
			}
			node.put("dtype", column.type().dtype()).put("nullable", column.nullable()).put("description", "");
		}
	}

}
