package io.github.s2spring.fusion;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;

/**
 * The rows of a command. Immutable: each operation returns a new result. Column names
 * ignore case; an unknown one, or a value that does not fit its column, is an
 * {@link IllegalArgumentException} at once.
 */
public final class FusionSQLResult {

	private static final FusionSQLResult EMPTY = new FusionSQLResult(List.of(), List.of());

	private final List<Field> fields;

	private final List<FusionRow> rows;

	private FusionSQLResult(List<Field> fields, List<FusionRow> rows) {
		this.fields = fields;
		this.rows = rows;
	}

	/**
	 * No result: the same as returning {@code null} from a handler.
	 */
	public static FusionSQLResult empty() {
		return EMPTY;
	}

	/**
	 * A result with a value in each row for each field.
	 */
	public static FusionSQLResult of(List<Field> fields, Iterable<? extends List<?>> rows) {
		List<Field> copy = List.copyOf(fields);
		Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
		for (Field field : copy) {
			if (!names.add(field.name())) {
				throw new IllegalArgumentException("Two columns are named '" + field.name() + "'. Rename one.");
			}
		}
		List<FusionRow> converted = new ArrayList<>();
		for (List<?> row : rows) {
			converted.add(new FusionRow(copy, row));
		}
		return new FusionSQLResult(copy, converted);
	}

	/**
	 * A result with a column for each component of the record, and a row for each record.
	 * Maps, collections and nested records become JSON.
	 */
	public static <R extends Record> FusionSQLResult of(Class<R> type, Iterable<? extends R> records) {
		RecordType record = RecordType.of(type);
		List<Field> fields = new ArrayList<>();
		for (RecordComponent component : record.components()) {
			FieldType columnType = FieldValues.typeOf(component.getType());
			if (columnType == null) {
				throw new IllegalArgumentException(type.getSimpleName() + "." + component.getName() + " is a "
						+ component.getType().getSimpleName() + ", which no column type holds. Make it a String.");
			}
			fields.add(new Field(component.getName(), columnType));
		}
		List<List<?>> rows = new ArrayList<>();
		for (R each : records) {
			rows.add(record.valuesOf(Objects.requireNonNull(each, "A row must not be null")));
		}
		return of(fields, rows);
	}

	/**
	 * The columns, in order, as an unmodifiable list.
	 */
	public List<Field> fields() {
		return this.fields;
	}

	/**
	 * The rows, whose cells are {@code null} or of the class that their {@link FieldType}
	 * names.
	 */
	public List<List<@Nullable Object>> rows() {
		return Collections.unmodifiableList(this.rows);
	}

	/**
	 * Applies the statement's {@code <like>}, {@code <order-by>} and {@code <limit>}, in
	 * that order, as far as the grammar has them.
	 * @param likeColumn the column that LIKE filters
	 */
	public FusionSQLResult refine(FusionParams params, String likeColumn) {
		FusionSQLResult result = like(likeColumn,
				(params.valueIfDeclared("like") instanceof String like) ? like : null);
		if (params.valueIfDeclared("order_by") instanceof Map<?, ?> order && order.get("by") instanceof List<?> by
				&& order.get("ascending") instanceof List<?> ascending) {
			result = result.orderBy(by.stream().map(String.class::cast).toList(),
					ascending.stream().map(Boolean.class::cast).toList());
		}
		return (params.valueIfDeclared("limit") instanceof Number limit) ? result.limit(limit.longValue()) : result;
	}

	/**
	 * Keeps the rows whose column matches the whole pattern, ignoring case. A
	 * {@code null} pattern keeps all.
	 */
	public FusionSQLResult like(String column, @Nullable String pattern) {
		return like(Collections.singletonMap(column, pattern));
	}

	/**
	 * Keeps the rows that match all patterns, by column. Null patterns are ignored.
	 */
	public FusionSQLResult like(Map<String, ? extends @Nullable String> patterns) {
		return keepIfAll(likeTests(patterns));
	}

	/**
	 * Keeps the rows that match at least one pattern. With no patterns but null ones, all
	 * stay.
	 */
	public FusionSQLResult likeAny(Map<String, ? extends @Nullable String> patterns) {
		List<Predicate<FusionRow>> tests = likeTests(patterns);
		return tests.isEmpty() ? this : keep((row) -> tests.stream().anyMatch((test) -> test.test(row)));
	}

	/**
	 * Keeps the rows in which each named column equals its value. Case matters, and null
	 * equals null.
	 */
	public FusionSQLResult filter(Map<String, ? extends @Nullable Object> values) {
		List<Predicate<FusionRow>> tests = new ArrayList<>();
		values.forEach((name, value) -> {
			int column = indexOf(name);
			Object wanted = FieldValues.of(this.fields.get(column), value);
			tests.add((row) -> FieldValues.compare(row.cell(column), wanted) == 0);
		});
		return keepIfAll(tests);
	}

	/**
	 * Sorts by the columns, ascending.
	 */
	public FusionSQLResult orderBy(String... columns) {
		return orderBy(List.of(columns), List.of(true));
	}

	/**
	 * Sorts by the columns, the first most significant. The sort is stable; text sorts by
	 * code point, and null before everything.
	 * @param ascending one flag for all columns, or one for each
	 */
	public FusionSQLResult orderBy(List<String> columns, List<Boolean> ascending) {
		if (columns.isEmpty()) {
			return this;
		}
		if (ascending.size() != 1 && ascending.size() != columns.size()) {
			throw new IllegalArgumentException("Give one ascending flag, or one for each of the " + columns.size()
					+ " columns, not " + ascending.size() + ".");
		}
		// Skipping repeated columns keeps the chain of comparators short
		Set<Integer> seen = new HashSet<>();
		Comparator<FusionRow> order = null;
		for (int i = 0; i < columns.size(); i++) {
			int column = indexOf(columns.get(i));
			if (seen.add(column)) {
				Comparator<FusionRow> byColumn = (left, right) -> FieldValues.compare(left.cell(column),
						right.cell(column));
				Comparator<FusionRow> directed = ascending.get(i % ascending.size()) ? byColumn : byColumn.reversed();
				order = (order != null) ? order.thenComparing(directed) : directed;
			}
		}
		return new FusionSQLResult(this.fields, this.rows.stream().sorted(Objects.requireNonNull(order)).toList());
	}

	/**
	 * Keeps the first rows.
	 */
	public FusionSQLResult limit(long count) {
		if (count < 0) {
			throw new IllegalArgumentException("A limit must not be negative, but is " + count + ".");
		}
		return (count < this.rows.size())
				? new FusionSQLResult(this.fields, List.copyOf(this.rows.subList(0, (int) count))) : this;
	}

	/**
	 * Keeps the first rows, or all of them for {@code null}.
	 */
	public FusionSQLResult limit(@Nullable Long count) {
		return (count != null) ? limit(count.longValue()) : this;
	}

	/**
	 * Shows no cells, as one may be a secret.
	 */
	@Override
	public String toString() {
		return "FusionSQLResult" + names() + " with " + this.rows.size() + " row(s)";
	}

	private List<Predicate<FusionRow>> likeTests(Map<String, ? extends @Nullable String> patterns) {
		List<Predicate<FusionRow>> tests = new ArrayList<>();
		patterns.forEach((name, text) -> {
			int column = indexOf(name);
			if (text != null) {
				LikePattern pattern = new LikePattern(text);
				tests.add((row) -> {
					Object cell = row.cell(column);
					return cell != null && pattern.matches(FieldValues.text(cell));
				});
			}
		});
		return tests;
	}

	private FusionSQLResult keepIfAll(List<Predicate<FusionRow>> tests) {
		return tests.stream().reduce(Predicate::and).map(this::keep).orElse(this);
	}

	private FusionSQLResult keep(Predicate<FusionRow> test) {
		return new FusionSQLResult(this.fields, this.rows.stream().filter(test).toList());
	}

	private int indexOf(String column) {
		for (int i = 0; i < this.fields.size(); i++) {
			if (this.fields.get(i).name().equalsIgnoreCase(column)) {
				return i;
			}
		}
		throw new IllegalArgumentException("There is no column '" + column + "'. The columns are " + names() + ".");
	}

	private List<String> names() {
		return this.fields.stream().map(Field::name).toList();
	}

	/**
	 * A column of a result.
	 *
	 * @param name the label, which callers match in any case
	 * @param type what the cells are converted to
	 */
	public record Field(String name, FieldType type) {

		/**
		 * Creates a column.
		 * @throws NullPointerException if the name or the type is null
		 */
		public Field {
			Objects.requireNonNull(name, "A column needs a name");
			Objects.requireNonNull(type, "A column needs a type");
		}

	}

}
