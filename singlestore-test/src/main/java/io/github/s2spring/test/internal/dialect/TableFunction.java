package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Locale;

import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * A table-valued function. The engine has none, so its query takes the place of each
 * call.
 *
 * @param parameters the parameters' names, in lower case
 * @param query its query, already translated
 * @param columns what the query gives
 */
record TableFunction(List<String> parameters, String query, TrackedTable columns) {

	static void expand(ClientStatement statement, SqlNodes nodes, int at) {
		int call = nodes.endOfName(at);
		if (!nodes.at(call).isGroup()) {
			return;
		}
		QualifiedName name = statement.session.name(nodes, at);
		TableFunction function = statement.cluster.tableFunctions.get(name.ofRoutine());
		if (function == null) {
			return;
		}
		if (!name.database().equals(statement.session.database())) {
			throw SqlError.unsupported("a call of a table-valued function in another database");
		}
		int count = function.parameters.size();
		SqlFunctionCall arguments = new SqlFunctionCall(statement, name.object(), nodes.at(call).content().items())
			.expecting(count, count);
		SqlNodes query = statement.session.tokenizer(function.query, 0).statement();
		function.bind(query, arguments);
		QueryClauses.replaceTable(nodes, at, call + 1, query.sql());
	}

	private void bind(SqlNodes nodes, SqlFunctionCall arguments) {
		for (int i = 0; i < nodes.size(); i++) {
			SqlNode node = nodes.at(i);
			int parameter = node.isName() ? this.parameters.indexOf(node.value().toLowerCase(Locale.ROOT)) : -1;
			if (node.isGroup()) {
				bind(node.content(), arguments);
			}
			else if (parameter >= 0 && !nodes.is(i - 1, ".|AS") && !nodes.is(i + 1, ".")
					&& !nodes.at(i + 1).isGroup()) {
				String argument = arguments.sql(parameter);
				nodes.replace(i, i + 1, nodes.is(i - 1, "LIMIT|OFFSET") ? argument : "(" + argument + ")");
			}
		}
	}

}
