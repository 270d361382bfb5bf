package io.github.s2spring.commands;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.FusionSQLResult.Field;

/**
 * Builds a result column by column, with a row for each item. The fluent methods change
 * this object.
 *
 * @param <T> the type of the items
 */
@Internal
public final class ResultColumns<T> {

	private final List<T> items;

	private final List<Field> fields = new ArrayList<>();

	private final List<CellReader<T>> cells = new ArrayList<>();

	private boolean skipping;

	private ResultColumns(List<T> items) {
		this.items = items;
	}

	public static <T> ResultColumns<T> of(List<T> items) {
		return new ResultColumns<>(items);
	}

	/**
	 * A result of one cell.
	 */
	public static FusionSQLResult single(String name, FieldType type, Object value) {
		return FusionSQLResult.of(List.of(new Field(name, type)), List.of(List.of(value)));
	}

	public ResultColumns<T> string(String name, CellReader<T> cell) {
		return column(name, FieldType.STRING, cell);
	}

	public ResultColumns<T> integer(String name, CellReader<T> cell) {
		return column(name, FieldType.INTEGER, cell);
	}

	public ResultColumns<T> bool(String name, CellReader<T> cell) {
		return column(name, FieldType.BOOL, cell);
	}

	public ResultColumns<T> dateTime(String name, CellReader<T> cell) {
		return column(name, FieldType.DATETIME, cell);
	}

	public ResultColumns<T> json(String name, CellReader<T> cell) {
		return column(name, FieldType.JSON, cell);
	}

	/**
	 * Leaves out the columns that follow, unless the statement says {@code EXTENDED}.
	 */
	public ResultColumns<T> ifExtended(CommandInvocation call) {
		this.skipping = !call.has("extended");
		return this;
	}

	public FusionSQLResult result() {
		return FusionSQLResult.of(this.fields, this.items.stream().map(this::row).toList());
	}

	/**
	 * Returns the result with the statement's {@code LIKE}, {@code ORDER BY} and
	 * {@code LIMIT} applied. {@code LIKE} filters by the column {@code Name}.
	 */
	public FusionSQLResult refined(CommandInvocation call) {
		return result().refine(call.params(), "Name");
	}

	private ResultColumns<T> column(String name, FieldType type, CellReader<T> cell) {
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
	public interface CellReader<T> {

		@Nullable Object of(T item);

	}

}
