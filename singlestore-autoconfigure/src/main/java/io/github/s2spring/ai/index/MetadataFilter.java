package io.github.s2spring.ai.index;

import java.util.Collection;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * A condition on the metadata of records. Immutable: {@link #and}, {@link #or} and
 * {@link #negate} return a new filter.
 * <p>
 * A key names a top-level field, even if it has a dot. A value is a string, finite number
 * or boolean, or anything that is stored as one, such as an {@code Instant}. Any other
 * value, or {@code null}, causes an {@link IllegalArgumentException}. A value matches
 * only fields of its own JSON type, so {@code 2020} is not {@code "2020"}. A field that
 * is an array matches if any of its elements does. Keys and values are always bound as
 * parameters.
 */
public final class MetadataFilter {

	private static final long EXACT_DOUBLE_LIMIT = 1L << 53;

	private final FilterTree tree;

	private MetadataFilter(FilterTree tree) {
		this.tree = tree;
	}

	/**
	 * Match records whose field equals the value. To test for null, use {@link #isNull}.
	 */
	public static MetadataFilter eq(String key, Object value) {
		return compare(key, "=", value);
	}

	/**
	 * Match records that have the field, but not with this value. To include records that
	 * lack the field, use {@code eq(key, value).negate()}.
	 */
	public static MetadataFilter ne(String key, Object value) {
		return exists(key).and(eq(key, value).negate());
	}

	/**
	 * Match records whose field is greater than the value.
	 */
	public static MetadataFilter gt(String key, Object value) {
		return compare(key, ">", value);
	}

	/**
	 * Match records whose field is greater than or equal to the value.
	 */
	public static MetadataFilter gte(String key, Object value) {
		return compare(key, ">=", value);
	}

	/**
	 * Match records whose field is less than the value.
	 */
	public static MetadataFilter lt(String key, Object value) {
		return compare(key, "<", value);
	}

	/**
	 * Match records whose field is less than or equal to the value.
	 */
	public static MetadataFilter lte(String key, Object value) {
		return compare(key, "<=", value);
	}

	/**
	 * Match records whose field equals one of the values. An empty collection matches
	 * nothing.
	 */
	public static MetadataFilter in(String key, Collection<?> values) {
		return inArray(key, MetadataJson.write(values.stream().map((value) -> scalar(key, value)).toList()));
	}

	/**
	 * Match records that have the field, with none of the values.
	 */
	public static MetadataFilter notIn(String key, Collection<?> values) {
		return exists(key).and(in(key, values).negate());
	}

	/**
	 * Match records that have the field, even if it is null.
	 */
	public static MetadataFilter exists(String key) {
		return onField("JSON_MATCH_ANY_EXISTS(metadata, ?)", key, key);
	}

	/**
	 * Match records whose field is missing or null.
	 */
	public static MetadataFilter isNull(String key) {
		return exists(key).negate().or(inArray(key, "[null]"));
	}

	/**
	 * Return a filter for the records that match both this filter and the other.
	 * @throws IllegalArgumentException if it would have more than 500,000 terms
	 */
	public MetadataFilter and(MetadataFilter other) {
		return new MetadataFilter(this.tree.and(other.tree));
	}

	/**
	 * Return a filter for the records that match this filter, the other, or both.
	 * @throws IllegalArgumentException if it would have more than 500,000 terms
	 */
	public MetadataFilter or(MetadataFilter other) {
		return new MetadataFilter(this.tree.or(other.tree));
	}

	/**
	 * Return a filter for exactly the records that this one does not match. Negating a
	 * comparison therefore also matches the records that lack its field.
	 */
	public MetadataFilter negate() {
		return new MetadataFilter(this.tree.negate());
	}

	SqlFragment sql() {
		return this.tree.toSql();
	}

	private static MetadataFilter compare(String key, String operator, Object value) {
		Object scalar = scalar(key, value);
		return onField("JSON_MATCH_ANY(MATCH_PARAM_" + typeOf(scalar) + "_STRICT() " + operator + " ?, metadata, ?)",
				key, scalar, key);
	}

	private static MetadataFilter inArray(String key, String json) {
		return onField("JSON_MATCH_ANY(JSON_ARRAY_CONTAINS_JSON(?, MATCH_PARAM_JSON()), metadata, ?)", key, json, key);
	}

	private static MetadataFilter onField(String sql, String key, Object... values) {
		Assert.notNull(key, "A filter's key must not be null");
		WellFormedText.require(key, "A filter's key");
		return new MetadataFilter(FilterTree.of(SqlFragment.of(sql, values)));
	}

	private static String typeOf(Object scalar) {
		// Compared as doubles, neighbouring 64-bit IDs would be equal
		if (scalar instanceof Long number && (number >= EXACT_DOUBLE_LIMIT || number <= -EXACT_DOUBLE_LIMIT)) {
			return "BIGINT";
		}
		if (scalar instanceof Number) {
			return "DOUBLE";
		}
		return (scalar instanceof Boolean) ? "BOOL" : "STRING";
	}

	private static Object scalar(String key, @Nullable Object value) {
		Assert.notNull(value, () -> "The filter on '" + key + "' has a null value; use a test for null instead");
		Object stored = MetadataJson.asStored(value);
		boolean scalar = (value instanceof Number) ? stored instanceof Number
				: stored instanceof String || stored instanceof Number || stored instanceof Boolean;
		Assert.isTrue(scalar, () -> "The filter on '" + key + "' needs a string, finite number or boolean, which this "
				+ value.getClass().getSimpleName() + " is not");
		return (stored instanceof String text)
				? WellFormedText.require(text, "The value of the filter on '" + key + "'") : stored;
	}

}
