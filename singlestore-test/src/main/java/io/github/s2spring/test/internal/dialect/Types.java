package io.github.s2spring.test.internal.dialect;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Nodes;
import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.value.ValueType;

/**
 * Works out which values of a statement have a type that the engine lacks. A packed
 * vector does not say what its elements are, so the type has to come from the column,
 * cast or function that the value came from.
 */
final class Types {

	/** Functions whose result has the type of one of their arguments. */
	private static final String TYPE_KEEPING = "IFNULL|COALESCE|NULLIF|NVL|IF|MIN|MAX|ANY_VALUE|FIRST_VALUE|LAST_VALUE|LAG|LEAD"
			+ "|VALUES|VECTOR_ADD|VECTOR_SUB|VECTOR_MUL|SCALAR_VECTOR_MUL";

	private final Map<String, Set<ValueType>> columnTypes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	private final Session session;

	private final Scope scope;

	Types(Session session, Scope scope) {
		this.session = session;
		this.scope = scope;
	}

	/**
	 * The engine says where a column came from only if nothing lies between the table and
	 * the result. Otherwise the label leads back to the expression.
	 */
	@Nullable ValueType ofResult(Name origin, String column, String label) {
		Table table = this.session.table(origin);
		if (table != null && table.column(column) != null) {
			return table.typeOf(column);
		}
		Set<ValueType> types = this.scope.labelled(label)
			.stream()
			.filter((item) -> !isBare(item, label))
			.findFirst()
			.map(this::types)
			.orElseGet(() -> columnTypes(label));
		return (types.size() != 1) ? null : types.iterator().next();
	}

	@Nullable ValueType of(Nodes expression) {
		Set<ValueType> types = types(expression);
		if (types.size() > 1) {
			throw SqlError.unsupported("'" + expression.last().value()
					+ "' without its table's name, where columns of that name have different types");
		}
		return types.isEmpty() ? null : types.iterator().next();
	}

	private Set<ValueType> types(Nodes expression) {
		Node first = expression.at(0);
		int cast = expression.find(0, ":>|!:>");
		if (cast < expression.size()) {
			return castType(expression);
		}
		if (expression.size() == 1 && first.content().is(0, "SELECT")) {
			return firstTyped(SelectItem.listAt(first.content(), 0).stream().map(SelectItem::expression).toList());
		}
		if (expression.size() == 1 && !first.content().isEmpty()) {
			return types(first.content());
		}
		if (first.is(TYPE_KEEPING) && expression.at(1).isGroup() && Operands.end(expression, 0) == expression.size()) {
			List<Nodes> arguments = expression.at(1).content().items();
			return firstTyped(first.is("IF") ? arguments.stream().skip(1).toList() : arguments);
		}
		if (first.is("CASE")) {
			return firstTyped(IntStream.range(0, expression.size())
				.filter((i) -> expression.is(i, "THEN|ELSE"))
				.mapToObj((i) -> expression.range(i + 1, expression.find(i + 1, "WHEN|ELSE|END")))
				.toList());
		}
		if (first.is("GEOGRAPHY_POINT")) {
			return Set.of(ValueType.Simple.GEOGRAPHYPOINT);
		}
		return (first.isName() && expression.endOfName(0) == expression.size()) ? referenceTypes(expression) : Set.of();
	}

	private Set<ValueType> castType(Nodes expression) {
		int cast = expression.size() - 1;
		while (!expression.is(cast, ":>|!:>")) {
			cast--;
		}
		ValueType type = DataType.at(expression, cast + 1).special();
		if (type == ValueType.Simple.JSON && types(expression.range(0, cast)).contains(ValueType.Simple.BSON)) {
			return Set.of(ValueType.Simple.BSON_AS_JSON);
		}
		return (type != null && Operands.start(expression, expression.find(0, ":>|!:>")) == 0) ? Set.of(type)
				: Set.of();
	}

	private Set<ValueType> firstTyped(List<Nodes> expressions) {
		return expressions.stream().map(this::types).filter((types) -> !types.isEmpty()).findFirst().orElse(Set.of());
	}

	private Set<ValueType> referenceTypes(Nodes reference) {
		String column = reference.last().value();
		List<Table> named = this.scope.tablesNamed(reference.at(reference.size() - 3).value());
		return named.isEmpty() ? columnTypes(column) : typesIn(named, column);
	}

	/**
	 * A name can be a table's column or a subquery's label. Labels can refer to each
	 * other in a circle, so until a name is worked out it has the tables' type.
	 */
	private Set<ValueType> columnTypes(String column) {
		Set<ValueType> known = this.columnTypes.get(column);
		if (known != null) {
			return known;
		}
		Set<ValueType> stored = typesIn(this.scope.tables(), column);
		this.columnTypes.put(column, stored);
		Set<ValueType> types = new HashSet<>((stored.size() != 1) ? Set.of() : stored);
		this.scope.labelled(column)
			.stream()
			.filter((item) -> !isBare(item, column))
			.forEach((item) -> types.addAll(types(item)));
		this.columnTypes.put(column, types.isEmpty() ? stored : types);
		return types.isEmpty() ? stored : types;
	}

	private static boolean isBare(Nodes expression, String column) {
		return expression.size() == 1 && expression.at(0).isName() && expression.at(0).value().equalsIgnoreCase(column);
	}

	private static Set<ValueType> typesIn(Collection<Table> tables, String column) {
		return tables.stream().flatMap((table) -> Stream.ofNullable(table.typeOf(column))).collect(Collectors.toSet());
	}

}
