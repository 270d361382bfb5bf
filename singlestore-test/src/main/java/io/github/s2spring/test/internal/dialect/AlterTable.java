package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * Translates {@code ALTER TABLE} and {@code CREATE INDEX}.
 */
final class AlterTable {

	private final TableDefinition definition;

	private final TrackedTable table;

	private final @Nullable TrackedTable before;

	private QualifiedName newName;

	private AlterTable(ClientStatement statement, QualifiedName name) {
		this.before = statement.session.table(name);
		this.table = (this.before != null) ? this.before.copy(this.before.id)
				: new TrackedTable(statement.cluster.nextId());
		// An unknown table counts as a reference table, so that no shard rule applies
		this.table.reference |= this.before == null;
		this.definition = new TableDefinition(statement, name, this.table);
		this.newName = name;
	}

	static void translate(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int nameAt = nodes.skip(nodes.find(0, "TABLE") + 1, "IF", "EXISTS");
		int actionsAt = nodes.endOfName(nameAt);
		AlterTable alter = new AlterTable(statement, statement.name(nameAt));
		nodes.editItems(actionsAt, alter::translateAction);
		alter.definition.finish();
		alter.definition.extraKeys.forEach((key) -> nodes.append(", ADD " + key));
		alter.publish();
	}

	/**
	 * The engine has no {@code CREATE INDEX} that does nothing or adds two keys, so an
	 * index that needs translating becomes an {@code ALTER TABLE}.
	 */
	static void createIndex(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int on = nodes.find(0, "ON");
		int columnsAt = nodes.endOfName(on + 1);
		AlterTable alter = new AlterTable(statement, statement.name(on + 1));
		SqlNodes key = nodes.from(0);
		key.remove(on, columnsAt);
		key.remove(0, nodes.skip(1, "OR", "REPLACE"));
		// These are options of the statement, which ALTER TABLE would need a comma for
		key.remove(key.find(key.findGroup(0), "ALGORITHM|LOCK"), key.size());
		String untranslated = key.sql();
		KeyDefinition.translate(alter.definition, key);
		alter.definition.finish();
		if (!key.sql().equals(untranslated)) {
			Stream<String> keys = Stream.concat(Stream.of(key.sql()), alter.definition.extraKeys.stream());
			nodes.replaceAll("ALTER TABLE " + nodes.sql(on + 1, columnsAt)
					+ keys.filter((sql) -> !sql.isEmpty())
						.map((sql) -> " ADD " + sql)
						.collect(Collectors.joining(",")));
		}
		alter.publish();
	}

	private void translateAction(SqlNodes action) {
		DialectRestrictions.alteration(this.definition, action, this.before);
		int subject = action.skip(action.skip(action.skip(1, "COLUMN"), "IF", "NOT", "EXISTS"), "IF", "EXISTS");
		if (action.is(0, "ADD|DROP", "COLUMN", "GROUP") || action.is(0, "DROP", "SORT", "KEY")) {
			action.remove(0, action.size());
		}
		else if (action.is(0, "ADD")) {
			editFrom(action, subject, this::add);
		}
		else if (action.is(0, "CHANGE") && action.size() == subject + 2) {
			rename(action.at(subject), action.last());
			action.replaceAll("RENAME COLUMN " + action.at(subject).sql() + " TO " + action.last().sql());
		}
		else if (action.is(0, "CHANGE|MODIFY")) {
			EmulatedType old = this.table.typeOf(action.at(subject).value());
			int definitionAt = action.is(0, "CHANGE") ? subject + 1 : subject;
			if (DeclaredType.at(action, definitionAt + 1).special() instanceof PackedVectorType vector
					&& !vector.equals(old)) {
				throw SqlError.unsupported("changing a column's type to a VECTOR");
			}
			int position = removeColumn(action.at(subject));
			editFrom(action, definitionAt, (column) -> addColumn(column, position));
		}
		else if (action.is(0, "DROP") && !KeyDefinition.isKey(action.from(1))) {
			removeColumn(action.at(subject));
		}
		else if (action.is(0, "RENAME", "COLUMN")) {
			rename(action.at(subject), action.last());
		}
		else if (action.is(0, "RENAME") && !action.is(1, "INDEX|KEY")) {
			this.newName = this.definition.statement.session.name(action, action.skip(1, "TO|AS"));
		}
		else if (!action.is(0, "DROP|ALTER|ORDER")) {
			TableDefinition.removeOptions(action, 0, action.size());
		}
	}

	/**
	 * Edit the end of an action, and remove the whole action if nothing is left of that.
	 */
	private static void editFrom(SqlNodes action, int index, Consumer<SqlNodes> editor) {
		action.editItems(index, editor);
		if (action.size() == index) {
			action.remove(0, index);
		}
	}

	private void add(SqlNodes item) {
		if (item.at(0).isGroup()) {
			item.at(0).content().editItems(0, this::add);
		}
		else if (KeyDefinition.isKey(item)) {
			KeyDefinition.translate(this.definition, item);
		}
		else if (!item.isEmpty() && this.table.column(item.at(0).value()) == null) {
			addColumn(item, this.table.columns.size());
		}
		else {
			// The column exists, so the engine will skip or refuse this definition
			new TableDefinition(this.definition.statement.part(item), this.newName, new TrackedTable(0)).addColumn(item,
					0);
		}
	}

	private void addColumn(SqlNodes item, int position) {
		int after = item.is(item.size() - 2, "AFTER") ? this.table.indexOf(item.last().value()) + 1 : position;
		this.definition.addColumn(item, item.last().is("FIRST") ? 0 : after);
	}

	/**
	 * Forget a column.
	 * @return where it was
	 */
	private int removeColumn(SqlNode name) {
		int position = this.table.indexOf(name.value());
		if (position < 0) {
			return this.table.columns.size();
		}
		this.table.columns.remove(position);
		this.table.counter = this.table.counter.equalsIgnoreCase(name.value()) ? "" : this.table.counter;
		return position;
	}

	private void rename(SqlNode from, SqlNode to) {
		this.table.columns
			.replaceAll((column) -> column.name().equalsIgnoreCase(from.value()) ? column.renamed(to.value()) : column);
		UnaryOperator<List<String>> renamed = (key) -> key.stream()
			.map((column) -> column.equalsIgnoreCase(from.value()) ? to.value().toLowerCase(Locale.ROOT) : column)
			.toList();
		this.table.indexed.addAll(renamed.apply(List.copyOf(this.table.indexed)));
		this.table.counter = renamed.apply(List.of(this.table.counter)).get(0);
		this.table.primaryKey = renamed.apply(this.table.primaryKey);
		this.table.fullTextColumns = renamed.apply(this.table.fullTextColumns);
		if (this.table.declaredShardKey != null) {
			this.table.declaredShardKey = renamed.apply(this.table.declaredShardKey);
		}
	}

	private void publish() {
		ClientStatement statement = this.definition.statement;
		if (this.before == null && !this.definition.computations().isEmpty()) {
			statement.plan.first(() -> {
				statement.session.engine.run("SHOW COLUMNS FROM " + this.definition.name.sql());
				throw SqlError
					.unsupported("a computed column in a table that a procedure or the engine's own port made");
			});
		}
		TableTriggers.update(this.definition, this.before, this.newName);
		statement.plan.note(() -> {
			statement.session.removeTable(this.definition.name);
			statement.session.putTable(this.newName, this.table);
		});
	}

}
