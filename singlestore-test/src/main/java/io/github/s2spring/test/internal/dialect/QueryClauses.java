package io.github.s2spring.test.internal.dialect;

import java.util.List;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The clauses of a query that the engine lacks or words differently.
 */
final class QueryClauses {

	private static final int MAX_LABEL = 255;

	private static final int MAX_COLUMN_NAME = 64;

	private static final String AFTER_TABLES = "WHERE|GROUP|HAVING|ORDER|LIMIT|UNION|INTERSECT|EXCEPT|FOR|LOCK|INTO|SET|WINDOW"
			+ "|JOIN|INNER|LEFT|RIGHT|CROSS|NATURAL|STRAIGHT_JOIN|ON|USING";

	private QueryClauses() {
	}

	/**
	 * Drop {@code SEARCH_OPTIONS}: every vector search here is exact, so there is nothing
	 * to tune.
	 */
	static int searchOptions(ClientStatement statement, SqlNodes nodes, int at) {
		int value = nodes.skip(at + 1, "=");
		return (nodes.at(value).isString() && inOrderBy(nodes, at)) ? nodes.remove(at, value + 1) : at;
	}

	static int useNoIndex(ClientStatement statement, SqlNodes nodes, int at) {
		boolean hint = nodes.is(at + 1, "INDEX|KEY") && nodes.at(at + 2).isGroup();
		return (hint && inOrderBy(nodes, at)) ? nodes.remove(at, at + 3) : at;
	}

	/**
	 * The engine sorts NULL before every value, so the other order takes a second key.
	 */
	static int nullsOrder(ClientStatement statement, SqlNodes nodes, int at) {
		if (!nodes.is(at + 1, "FIRST|LAST") || !Operands.endsOperand(nodes.at(at - 1))
				|| nodes.find(0, "ORDER", "BY") > at) {
			return at;
		}
		int start = nodes.findBackwards(at - 1, ",|BY") + 1;
		SqlNodes key = nodes.range(start, nodes.is(at - 1, "ASC|DESC") ? at - 1 : at);
		boolean first = nodes.is(at + 1, "FIRST");
		boolean reversed = first == nodes.is(at - 1, "DESC");
		SqlError.refuseIf(reversed && key.size() == 1 && key.at(0).kind() == Kind.NUMBER,
				"NULLS FIRST or LAST after a column's position");
		nodes.remove(at, at + 2);
		if (reversed) {
			nodes.insert(start, "ISNULL(" + unaliased(nodes, key).sql() + ")" + (first ? " DESC," : ","));
		}
		return at - 1;
	}

	/**
	 * Inside an expression, the engine takes a name for a column before it tries an
	 * alias.
	 */
	private static SqlNodes unaliased(SqlNodes query, SqlNodes key) {
		boolean simple = key.size() == 1 && query.has("SELECT") && !query.has("UNION|INTERSECT|EXCEPT");
		return SelectItem.listAt(query, query.find(0, "SELECT"))
			.stream()
			.filter((item) -> simple && key.last().value().equalsIgnoreCase(item.alias()))
			.map(SelectItem::expression)
			.findFirst()
			.orElse(key);
	}

	static int groupByAll(ClientStatement statement, SqlNodes nodes, int at) {
		SqlError.refuseIf(nodes.is(at + 1, "BY", "ALL"), "GROUP BY ALL");
		return at;
	}

	static int lateral(ClientStatement statement, SqlNodes nodes, int at) {
		SqlError.refuseIf(nodes.is(at - 1, "JOIN|,") && nodes.at(at + 1).isSubquery(), "JOIN LATERAL");
		return at;
	}

	static int into(ClientStatement statement, SqlNodes nodes, int at) {
		boolean external = nodes.is(at + 1, "S3|FS|KAFKA|LINK|GCS|AZURE|HDFS|STAGE") && nodes.find(0, "SELECT") < at
				&& (nodes.at(at + 2).isString() || nodes.at(nodes.endOfName(at + 2)).isString());
		SqlError.refuseIf(external, "SELECT ... INTO " + nodes.at(at + 1).key());
		return at;
	}

	/**
	 * The engine has no {@code FOR UPDATE OF}, so every table in the query is locked.
	 */
	static int forUpdateOf(ClientStatement statement, SqlNodes nodes, int at) {
		if (nodes.is(at + 1, "UPDATE", "OF")) {
			nodes.remove(at + 2, nodes.find(at + 3, "NOWAIT|SKIP|WAIT"));
		}
		return at;
	}

	/**
	 * The engine wants parentheses around an ordered part of a union.
	 */
	static int orderBeforeUnion(ClientStatement statement, SqlNodes nodes, int at) {
		int select = nodes.findBackwards(at, "SELECT");
		boolean ordered = select >= 0 && nodes.range(select, at).has("ORDER|LIMIT");
		return ordered ? nodes.replace(select, at, "(" + nodes.sql(select, at) + ")") + 1 : at;
	}

	static int unnamedSubquery(ClientStatement statement, SqlNodes nodes, int at) {
		SqlNodes query = nodes.at(at + 1).content();
		boolean derived = nodes.at(at + 1).isSubquery() && (query.is(0, "SELECT|WITH") || query.has("UNION"));
		if (derived && nodes.find(0, "SELECT") < at && !hasAlias(nodes, at + 2)) {
			nodes.insert(at + 2, "AS memsql_subquery");
		}
		return at;
	}

	/**
	 * A column with no alias is labelled with its SQL, which must be what the client
	 * wrote.
	 */
	static int keepLabels(ClientStatement statement, SqlNodes nodes, int at) {
		boolean result = nodes.equals(statement.nodes) && nodes.is(0, "SELECT|WITH");
		List<SelectItem> items = SelectItem.listAt(nodes, at);
		for (int i = items.size() - 1; i >= 0; i--) {
			SelectItem item = items.get(i);
			if (item.alias() == null && isRewritten(item.expression())) {
				String label = label(statement.source(item.expression()));
				if (result || label.length() <= MAX_COLUMN_NAME) {
					nodes.insert(item.end(), "AS " + SqlLiterals.name(label));
				}
			}
		}
		return at;
	}

	/**
	 * Return an expression as a name that the engine accepts, whatever bytes it holds.
	 */
	static String label(String expression) {
		String label = expression.substring(0, Math.min(expression.length(), MAX_LABEL));
		boolean text = SqlLiterals.decode(label)
			.chars()
			.allMatch((c) -> c != 0 && c != 0xFFFD && !Character.isSurrogate((char) c));
		return (text ? label : label.replaceAll("[^\\x01-\\x7E]", "?")).strip();
	}

	/**
	 * Put a query in place of a table's name, which it keeps unless it has an alias.
	 */
	static void replaceTable(SqlNodes nodes, int from, int to, String query) {
		String name = nodes.at(nodes.endOfName(from) - 1).sql();
		nodes.replace(from, to, "(" + query + ")" + (hasAlias(nodes, to) ? "" : " AS " + name));
	}

	static boolean hasAlias(SqlNodes nodes, int index) {
		return nodes.at(index).isName() && !nodes.is(index, AFTER_TABLES);
	}

	private static boolean isRewritten(SqlNodes nodes) {
		return nodes.list().stream().anyMatch((node) -> node.kind() == Kind.REWRITTEN || isRewritten(node.content()));
	}

	private static boolean inOrderBy(SqlNodes nodes, int at) {
		int order = nodes.findBackwards(at, "ORDER|FROM|SELECT");
		return nodes.is(order, "ORDER", "BY") && !nodes.is(order - 1, "FOR") && Operands.endsOperand(nodes.at(at - 1));
	}

}
