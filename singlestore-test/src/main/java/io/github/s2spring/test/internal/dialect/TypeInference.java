package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;

/**
 * Works out which values of a statement have a type that the engine lacks. A packed
 * vector does not say what its elements are, so the type has to come from the column,
 * cast or function that the value came from.
 */
final class TypeInference {

	/** Functions whose result has the type of one of their arguments. */
	private static final String TYPE_KEEPING = "IFNULL|COALESCE|NULLIF|NVL|IF|MIN|MAX|ANY_VALUE|FIRST_VALUE|LAST_VALUE|LAG|LEAD"
			+ "|VALUES|VECTOR_ADD|VECTOR_SUB|VECTOR_MUL|SCALAR_VECTOR_MUL";

	private final Map<QueryScope, List<TrackedColumn>> results = new HashMap<>();

	private final ClientSession session;

	private final QueryScope statement;

	private final Function<SqlNodes, String> source;

	TypeInference(ClientSession session, QueryScope statement, Function<SqlNodes, String> source) {
		this.session = session;
		this.statement = statement;
		this.source = source;
	}

	/**
	 * Return the columns of the statement's result, except those that {@code *} takes
	 * from a table that the front does not know.
	 */
	List<TrackedColumn> result() {
		return resultOf(this.statement);
	}

	/**
	 * Return the type of a column that the engine sends. The statement's own select list
	 * decides if it has that label at that position. If it does not, as for a
	 * {@code CALL}, the table that the engine names as the column's origin decides.
	 */
	@Nullable EmulatedType ofResult(int position, String label, QualifiedName origin, String column) {
		List<TrackedColumn> result = result();
		if (position < result.size() && result.get(position).name().equalsIgnoreCase(label)) {
			return result.get(position).type();
		}
		TrackedTable table = this.session.table(origin);
		return (table != null) ? table.typeOf(column) : find(result, label).map(TrackedColumn::type).orElse(null);
	}

	@Nullable EmulatedType of(SqlNodes expression) {
		SqlNode first = expression.at(0);
		if (expression.has(":>|!:>")) {
			return ofCast(expression);
		}
		if (expression.size() == 1 && first.isSubquery()) {
			List<TrackedColumn> columns = resultOf(this.statement.around(first.content().at(0)));
			return columns.isEmpty() ? null : columns.get(0).type();
		}
		if (expression.size() == 1 && !first.content().isEmpty()) {
			return of(first.content());
		}
		if (first.is(TYPE_KEEPING) && expression.at(1).isGroup() && Operands.end(expression, 0) == expression.size()) {
			return firstTyped(expression.at(1).content().items().stream().skip(first.is("IF") ? 1 : 0));
		}
		if (first.is("CASE") && expression.last().is("END")) {
			return firstTyped(IntStream.range(0, expression.size())
				.filter((i) -> expression.is(i, "THEN|ELSE"))
				.mapToObj((i) -> expression.range(i + 1, expression.find(i + 1, "WHEN|ELSE|END"))));
		}
		if (first.is("GEOGRAPHY_POINT")) {
			return EmulatedType.Simple.GEOGRAPHYPOINT;
		}
		if (expression.size() == 1 && first.kind() == Kind.VARIABLE) {
			return this.session.vectorVariables.get(first.text().toLowerCase(Locale.ROOT));
		}
		return isReference(expression) ? ofReference(expression) : null;
	}

	static boolean isReference(SqlNodes expression) {
		return expression.last().isName() && expression.endOfName(0) == expression.size();
	}

	/**
	 * Return the columns of the tables that a node can name, with no outer query's.
	 */
	List<TrackedColumn> columnsAround(SqlNode node) {
		return columnsIn(this.statement.around(node), "");
	}

	private @Nullable EmulatedType ofCast(SqlNodes expression) {
		int cast = expression.findBackwards(expression.size() - 1, ":>|!:>");
		DeclaredType target = DeclaredType.at(expression, cast + 1);
		boolean whole = Operands.start(expression, expression.find(0, ":>|!:>")) == 0
				&& expression.skip(expression.skip(target.end(), "NOT"), "NULL") == expression.size();
		if (whole && target.special() == EmulatedType.Simple.JSON
				&& of(expression.range(0, cast)) == EmulatedType.Simple.BSON) {
			return EmulatedType.Simple.BSON_AS_JSON;
		}
		return whole ? target.special() : null;
	}

	private @Nullable EmulatedType firstTyped(Stream<SqlNodes> expressions) {
		return expressions.flatMap((expression) -> Stream.ofNullable(of(expression))).findFirst().orElse(null);
	}

	/**
	 * A name is a table's column, or else the alias of an earlier item in the select
	 * list.
	 */
	private @Nullable EmulatedType ofReference(SqlNodes reference) {
		String name = reference.last().value();
		String qualifier = reference.at(reference.size() - 3).value();
		for (QueryScope scope : this.statement.around(reference.at(0)).outwards().toList()) {
			Optional<TrackedColumn> column = find(columnsIn(scope, qualifier), name);
			if (column.isPresent()) {
				return column.get().type();
			}
			for (SelectItem item : scope.items) {
				boolean earlier = item.expression().last().end() <= reference.at(0).start();
				if (earlier && qualifier.isEmpty() && name.equalsIgnoreCase(item.alias())) {
					return of(item.expression());
				}
			}
		}
		return null;
	}

	private List<TrackedColumn> columnsIn(QueryScope scope, String qualifier) {
		List<TrackedColumn> columns = new ArrayList<>();
		for (QueryScope.Source source : scope.sources) {
			if (qualifier.isEmpty() || qualifier.equalsIgnoreCase(source.alias())) {
				columns.addAll((source.table() != null) ? source.table().columns
						: renamed(resultOf(Objects.requireNonNull(source.query())), source.columnNames()));
			}
		}
		return columns;
	}

	private List<TrackedColumn> resultOf(QueryScope query) {
		// The empty entry stops a subquery that reaches itself through an outer query
		List<TrackedColumn> known = this.results.putIfAbsent(query, List.of());
		if (known != null) {
			return known;
		}
		List<TrackedColumn> columns = new ArrayList<>();
		query.items.forEach((item) -> addColumns(query, item, columns));
		for (QueryScope part : query.items.isEmpty() ? query.parts : List.<QueryScope>of()) {
			unite(columns, resultOf(part));
		}
		this.results.put(query, columns);
		return columns;
	}

	private void addColumns(QueryScope select, SelectItem item, List<TrackedColumn> columns) {
		SqlNodes expression = item.expression();
		if (expression.last().is("*")) {
			columnsIn(select, expression.at(expression.size() - 3).value())
				.forEach((column) -> columns.add(column.asResult()));
			return;
		}
		String label = isReference(expression) ? expression.last().value()
				: QueryClauses.label(this.source.apply(expression));
		columns.add(TrackedColumn.of(Objects.requireNonNullElse(item.alias(), label), of(expression)));
	}

	/**
	 * The first part of a union names the columns, and any part can give one its type.
	 */
	private static void unite(List<TrackedColumn> columns, List<TrackedColumn> part) {
		if (columns.isEmpty()) {
			columns.addAll(part);
		}
		for (int i = 0; i < Math.min(columns.size(), part.size()); i++) {
			if (columns.get(i).type() == null && part.get(i).isVector()) {
				columns.set(i, part.get(i).renamed(columns.get(i).name()));
			}
		}
	}

	/**
	 * Give columns the names in a list, if there is one.
	 */
	static List<TrackedColumn> renamed(List<TrackedColumn> columns, List<String> names) {
		if (names.isEmpty()) {
			return columns;
		}
		return IntStream.range(0, names.size())
			.mapToObj((i) -> (columns.size() != names.size()) ? TrackedColumn.of(names.get(i), null)
					: columns.get(i).renamed(names.get(i)))
			.toList();
	}

	private static Optional<TrackedColumn> find(List<TrackedColumn> columns, String name) {
		return columns.stream().filter((column) -> column.name().equalsIgnoreCase(name)).findFirst();
	}

}
