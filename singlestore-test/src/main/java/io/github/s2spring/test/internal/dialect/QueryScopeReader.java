package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Optional;

import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Finds a statement's queries and their tables, before any rule has edited it.
 */
final class QueryScopeReader {

	private static final String BEFORE_TABLES = "FROM|JOIN|STRAIGHT_JOIN|UPDATE|INTO|INSERT|REPLACE|TABLE|USING";

	private static final String AFTER_TABLES = "SELECT|WHERE|SET|VALUES|VALUE|GROUP|HAVING|ORDER|LIMIT|UNION|INTERSECT|EXCEPT|;";

	private final ClientSession session;

	private QueryScopeReader(ClientSession session) {
		this.session = session;
	}

	static QueryScope read(ClientSession session, SqlNodes statement) {
		QueryScope scope = new QueryScope();
		new QueryScopeReader(session).read(statement, scope, false);
		return scope;
	}

	static List<String> names(SqlNode list) {
		return list.content().items().stream().map((name) -> name.last().value()).toList();
	}

	private void read(SqlNodes nodes, QueryScope query, boolean startsWithTable) {
		QueryScope scope = query;
		boolean inTables = startsWithTable;
		for (int i = 0; i < nodes.size(); i++) {
			SqlNode node = nodes.at(i);
			boolean isTable = inTables && (i == 0 || nodes.is(i - 1, BEFORE_TABLES + "|IGNORE|,|::"));
			inTables = node.is(BEFORE_TABLES) || (inTables && !node.is(AFTER_TABLES));
			if (node.is("SELECT")) {
				scope = query.select(node);
				scope.items.addAll(SelectItem.listAt(nodes, i));
			}
			else if (node.isSubquery() && !(isTable && node.content().has("JOIN") && node.content().at(0).isGroup())) {
				readSubquery(nodes, i, scope, query, isTable);
			}
			else if (node.isGroup()) {
				read(node.content(), scope, isTable);
			}
			else if (isTable && node.isName()) {
				readTable(nodes, i, scope);
			}
		}
	}

	private void readSubquery(SqlNodes nodes, int at, QueryScope scope, QueryScope query, boolean isTable) {
		QueryScope subquery = scope.subquery(nodes.at(at));
		read(nodes.at(at).content(), subquery, false);
		int name = nodes.at(at - 2).isGroup() ? at - 3 : at - 2;
		if (isTable) {
			scope.sources.add(new QueryScope.Source(alias(nodes, at + 1, ""), null, subquery, List.of()));
		}
		else if (nodes.is(at - 1, "AS") && nodes.is(name - 1, "WITH|RECURSIVE|,")) {
			query.commonTables
				.add(new QueryScope.Source(nodes.at(name).value(), null, subquery, names(nodes.at(at - 2))));
		}
		else if (at == 0 || nodes.is(at - 1, "UNION|INTERSECT|EXCEPT|AS") || nodes.is(at - 2, "UNION")) {
			query.parts.add(subquery);
		}
	}

	private void readTable(SqlNodes nodes, int at, QueryScope scope) {
		QualifiedName name = this.session.name(nodes, at);
		int end = nodes.endOfName(at);
		TableFunction function = nodes.at(end).isGroup() ? this.session.cluster.tableFunctions.get(name.ofRoutine())
				: null;
		StoredResultTable result = nodes.is(at - 1, "::") ? this.session.cluster.resultTables.get(name) : null;
		TrackedTable table = (function != null) ? function.columns()
				: (result != null) ? result.columns : this.session.table(name);
		String alias = alias(nodes, (function != null) ? end + 1 : end, name.object());
		scope.outwards()
			.flatMap((around) -> around.commonTables.stream())
			.filter((common) -> end == at + 1 && common.alias().equalsIgnoreCase(name.object()))
			.findFirst()
			.or(() -> Optional.ofNullable(table).map((known) -> new QueryScope.Source(alias, known, null, List.of())))
			.ifPresent((source) -> scope.sources.add(source.named(alias)));
	}

	private static String alias(SqlNodes nodes, int at, String otherwise) {
		int alias = nodes.skip(at, "AS");
		return (QueryClauses.hasAlias(nodes, alias) && !nodes.is(alias, AFTER_TABLES)) ? nodes.at(alias).value()
				: otherwise;
	}

}
