package io.github.s2spring.commands;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.FusionSQLResult.Field;

/**
 * Builds a result column by column, with a row for each item.
 *
 * @param <T> the type of the items
 */
@Internal
public final class Table<T> {

	private final List<T> items;

	private final List<Field> fields = new ArrayList<>();

	private final List<Cell<T>> cells = new ArrayList<>();

	private boolean skipping;

	private Table(List<T> items) {
		this.items = items;
	}

	public static <T> Table<T> of(List<T> items) {
		return new Table<>(items);
	}

	/**
	 * A result of one cell.
	 */
	public static FusionSQLResult single(String name, FieldType type, Object value) {
		return FusionSQLResult.of(List.of(new Field(name, type)), List.of(List.of(value)));
	}

	public Table<T> string(String name, Cell<T> cell) {
		return column(name, FieldType.STRING, cell);
	}

	public Table<T> integer(String name, Cell<T> cell) {
		return column(name, FieldType.INTEGER, cell);
	}

	public Table<T> bool(String name, Cell<T> cell) {
		return column(name, FieldType.BOOL, cell);
	}

	public Table<T> dateTime(String name, Cell<T> cell) {
		return column(name, FieldType.DATETIME, cell);
	}

	public Table<T> json(String name, Cell<T> cell) {
		return column(name, FieldType.JSON, cell);
	}

	/**
	 * Leaves out the columns that follow, unless the statement says {@code EXTENDED}.
	 */
	public Table<T> ifExtended(Invocation call) {
		this.skipping = !call.has("extended");
		return this;
	}

	public FusionSQLResult result() {
		return FusionSQLResult.of(this.fields, this.items.stream().map(this::row).toList());
	}

	/**
	 * The result after the statement's {@link Clause#LIST}.
	 */
	public FusionSQLResult refined(Invocation call) {
		return result().refine(call.params(), "Name");
	}

	private Table<T> column(String name, FieldType type, Cell<T> cell) {
		if (!this.skipping) {
			this.fields.add(new Field(name, type));
			this.cells.add(cell);
		}
		return this;
	}

	private List<@Nullable Object> row(T item) {
		List<@Nullable Object> row = new ArrayList<>();
		this.cells.forEach((cell) -> row.add(cell.of(item)));
		return row;
	}

	/**
	 * Gives an item's value in one column.
	 *
	 * @param <T> the type of the items
	 */
	@FunctionalInterface
	public interface Cell<T> {

		@Nullable Object of(T item);

	}

}
