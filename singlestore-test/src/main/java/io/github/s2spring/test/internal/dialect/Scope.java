package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Nodes;
import io.github.s2spring.test.internal.syntax.SelectItem;

/**
 * The tables and labels that a statement mentions, at any depth. They are only collected
 * when a rule asks, as most statements need none of them.
 */
final class Scope {

	private static final String BEFORE_TABLES = "FROM|JOIN|STRAIGHT_JOIN|UPDATE|INTO|INSERT|REPLACE|IGNORE|TABLE|USING|,|::";

	private final Session session;

	private final String text;

	private final Nodes statement;

	/** The tables that the statement names, by their names and aliases. */
	private final Map<String, Set<Table>> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	/** What each select list gives under each label, the outermost first. */
	private final Map<String, List<Nodes>> labels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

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
	 * Return the expressions that select lists give a label, the outermost first.
	 */
	List<Nodes> labelled(String label) {
		survey();
		return this.labels.getOrDefault(label, List.of());
	}

	/**
	 * Collect now, before an edit that would hide how the statement was written.
	 */
	void survey() {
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
