package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
final class Scope {

	/** Functions whose result has the type of one of their arguments. */
	private static final String TYPE_KEEPING = "IFNULL|COALESCE|NULLIF|NVL|IF|MIN|MAX|ANY_VALUE|FIRST_VALUE|LAST_VALUE|LAG|LEAD"
			+ "|VALUES|VECTOR_ADD|VECTOR_SUB|VECTOR_MUL|SCALAR_VECTOR_MUL";

	private static final String BEFORE_TABLES = "FROM|JOIN|STRAIGHT_JOIN|UPDATE|INTO|INSERT|REPLACE|IGNORE|TABLE|USING|,|::";

	private final Session session;

	private final String text;

	private final Nodes statement;

	/** The tables that the statement names, by their names and aliases. */
	private final Map<String, Set<Table>> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	/** What each select list gives under each label, the outermost first. */
	private final Map<String, List<Nodes>> labels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	private final Set<Nodes> resolving = new HashSet<>();

	private boolean surveyed;

	Scope(Session session, String text, Nodes statement) {
		this.session = session;
		this.text = text;
		this.statement = statement;
	}

	static String source(String text, Nodes part) {
		return text.substring(part.at(0).start(), Math.max(part.at(0).start(), part.last().end()));
	}

	/**
	 * Add a table under a name, such as one that is only now being defined.
	 */
	void add(String name, Table table) {
		this.tables.computeIfAbsent(name, (key) -> new LinkedHashSet<>()).add(table);
	}

	List<Table> tables() {
		survey();
		return this.tables.values().stream().flatMap(Set::stream).distinct().toList();
	}

	List<Table> tablesNamed(String nameOrAlias) {
		survey();
		return List.copyOf(this.tables.getOrDefault(nameOrAlias, Set.of()));
	}

	boolean hasVectors() {
		return tables().stream().flatMap((table) -> table.columns.stream()).anyMatch(Column::isVector);
	}

	/**
	 * The engine says where a column came from only if nothing lies between the table and
	 * the result. Otherwise the label leads back to the expression.
	 */
	@Nullable ValueType resultType(Name origin, String column, String label) {
		Table table = this.session.table(origin);
		if (table != null && table.column(column) != null) {
			return table.typeOf(column);
		}
		survey();
		List<Nodes> labelled = this.labels.get(label);
		Set<ValueType> types = (labelled != null) ? types(labelled.get(0)) : columnTypes(label);
		return (types.size() != 1) ? null : types.iterator().next();
	}

	@Nullable ValueType typeOf(Nodes expression) {
		Set<ValueType> types = types(expression);
		if (types.size() > 1) {
			throw SqlError.unsupported("'" + expression.last().value()
					+ "' without its table's name, where columns of that name have different types");
		}
		return types.isEmpty() ? null : types.iterator().next();
	}

	private Set<ValueType> types(Nodes expression) {
		survey();
		if (!this.resolving.add(expression)) {
			return Set.of();
		}
		try {
			return resolve(expression);
		}
		finally {
			this.resolving.remove(expression);
		}
	}

	private Set<ValueType> resolve(Nodes expression) {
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
		Set<Table> named = this.tables.get(reference.at(reference.size() - 3).value());
		return (named != null) ? typesIn(named, column) : columnTypes(column);
	}

	private Set<ValueType> columnTypes(String column) {
		Set<ValueType> types = new HashSet<>();
		for (Nodes labelled : this.labels.getOrDefault(column, List.of())) {
			// A bare name says no more than the tables do
			if (labelled.size() != 1 || !labelled.at(0).value().equalsIgnoreCase(column)) {
				types.addAll(types(labelled));
			}
		}
		Set<ValueType> stored = typesIn(tables(), column);
		if (stored.size() == 1) {
			types.addAll(stored);
		}
		return types.isEmpty() ? stored : types;
	}

	private static Set<ValueType> typesIn(Collection<Table> tables, String column) {
		return tables.stream().flatMap((table) -> Stream.ofNullable(table.typeOf(column))).collect(Collectors.toSet());
	}

	private void survey() {
		if (this.surveyed) {
			return;
		}
		this.surveyed = true;
		this.statement.forEachLevel((nodes) -> {
			for (int i = 0; i < nodes.size(); i++) {
				if (nodes.is(i, "SELECT")) {
					SelectItem.listAt(nodes, i).forEach(this::addLabel);
				}
				else if (nodes.at(i).isName() && (nodes.is(i - 1, BEFORE_TABLES) || nodes.is(i + 1, "JOIN"))) {
					addTable(nodes, i);
				}
				else if (nodes.at(i).isGroup() && nodes.is(i + 1, "AS") && nodes.at(i + 2).content().is(0, "SELECT")) {
					addColumnList(nodes.at(i).content().items(), SelectItem.listAt(nodes.at(i + 2).content(), 0));
				}
			}
		});
	}

	private void addLabel(SelectItem item) {
		Nodes expression = item.expression();
		boolean reference = expression.endOfName(0) == expression.size() && expression.last().isName();
		addLabel(
				Objects.requireNonNullElseGet(item.alias(),
						() -> reference ? expression.last().value() : Clauses.label(source(this.text, expression))),
				expression);
	}

	private void addColumnList(List<Nodes> names, List<SelectItem> items) {
		for (int i = 0; i < Math.min(names.size(), items.size()); i++) {
			addLabel(names.get(i).at(0).value(), items.get(i).expression());
		}
	}

	private void addLabel(String label, Nodes expression) {
		this.labels.computeIfAbsent(label, (key) -> new ArrayList<>()).add(expression);
	}

	private void addTable(Nodes nodes, int index) {
		Name name = this.session.name(nodes, index);
		ResultTable result = nodes.is(index - 1, "::") ? this.session.cluster.resultTables.get(name) : null;
		Table table = (result != null) ? result.columns : this.session.table(name);
		if (table != null) {
			add(name.object(), table);
			Node alias = nodes.at(nodes.skip(nodes.endOfName(index), "AS"));
			if (alias.isName()) {
				add(alias.value(), table);
			}
		}
	}

}
