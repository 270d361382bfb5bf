package io.github.s2spring.ai.index;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.WellFormedText;
import io.github.s2spring.sql.SqlVector;

/**
 * A search of a {@link VectorIndex}. Immutable: each method returns a changed copy.
 */
public final class VectorQuery {

	private final QuerySettings settings;

	private VectorQuery(QuerySettings settings) {
		this.settings = settings;
	}

	/**
	 * Start a query for the records nearest to a vector, which must have the index's
	 * dimensions. By default it returns ten.
	 */
	public static VectorQuery near(float... vector) {
		return new VectorQuery(new QuerySettings()).with((copy) -> copy.vector = SqlVector.of(vector));
	}

	/**
	 * Start a query for the records nearest to a stored one, which may itself be among
	 * the results. The record must be in the namespace of the {@link VectorIndex} that
	 * runs the query. By default it returns ten.
	 */
	public static VectorQuery nearRecord(String id) {
		return new VectorQuery(new QuerySettings()).with((copy) -> copy.id = IndexKeys.id(id));
	}

	/**
	 * Return at most this many matches. The default is 10.
	 * @throws IllegalArgumentException if the number is negative
	 */
	public VectorQuery topK(int topK) {
		Assert.isTrue(topK >= 0, "'topK' must not be negative");
		return with((copy) -> copy.topK = topK);
	}

	/**
	 * Leave out records whose {@link VectorMetric score} is lower than this. By default
	 * there is no minimum. In a hybrid search, such a record can still be found by its
	 * words.
	 */
	public VectorQuery minScore(double minScore) {
		Assert.isTrue(!Double.isNaN(minScore), "'minScore' must be a number");
		return with((copy) -> copy.minScore = minScore);
	}

	/**
	 * Consider only the records that match a filter. If this is called several times, a
	 * record must match every filter.
	 */
	public VectorQuery filter(MetadataFilter filter) {
		return with((copy) -> copy.filter = (copy.filter != null) ? copy.filter.and(filter) : filter);
	}

	/**
	 * Search these namespaces instead of that of the {@link VectorIndex}. The default
	 * namespace is the empty string.
	 * @throws IllegalArgumentException if none is given
	 */
	public VectorQuery namespaces(String... namespaces) {
		Assert.notEmpty(namespaces, "Name at least one namespace, or use allNamespaces()");
		List<String> names = Arrays.stream(namespaces).map(IndexKeys::namespace).toList();
		return with((copy) -> copy.namespaces = names);
	}

	/**
	 * Search every namespace of the index. {@link VectorMatch#namespace()} tells where
	 * each match was found.
	 */
	public VectorQuery allNamespaces() {
		return with((copy) -> copy.namespaces = List.of());
	}

	/**
	 * Also return each match's vector, as it was stored. By default
	 * {@link VectorMatch#vector()} is {@code null}.
	 */
	public VectorQuery includeVectors() {
		return with((copy) -> copy.includeVectors = true);
	}

	/**
	 * Compare with every record, even if the index is approximate.
	 */
	public VectorQuery exact() {
		return with((copy) -> copy.exact = true);
	}

	/**
	 * Pass {@code SEARCH_OPTIONS}, such as {@code nprobe} or {@code ef}, in place of any
	 * given before. They tune an approximate search, and an exact one ignores them.
	 * @throws IllegalArgumentException if an option has a backslash, a double quote or a
	 * control character
	 */
	public VectorQuery searchOptions(Map<String, ?> searchOptions) {
		MetadataJson.requirePlain(searchOptions, "A search option");
		return with((copy) -> copy.searchOptions = new TreeMap<>(searchOptions));
	}

	/**
	 * Also search the content for any of the text's words, and merge the two rankings by
	 * reciprocal rank fusion. The index needs a {@link VectorIndexDefinition#withFullText
	 * full-text index}.
	 * @param text plain words, of which the first 256 different ones count; nothing in it
	 * acts as an operator
	 * @param textWeight the share of the text ranking in the result, from 0 to 1
	 */
	public VectorQuery hybrid(String text, double textWeight) {
		Assert.notNull(text, "'text' must not be null");
		WellFormedText.require(text, "The text to search for");
		Assert.isTrue(textWeight >= 0 && textWeight <= 1, "'textWeight' must be from 0 to 1");
		return with((copy) -> {
			copy.text = text;
			copy.textWeight = textWeight;
		});
	}

	QuerySettings settings() {
		return this.settings;
	}

	private VectorQuery with(Consumer<QuerySettings> change) {
		QuerySettings copy = this.settings.copy();
		change.accept(copy);
		return new VectorQuery(copy);
	}

	/**
	 * The values of a query. They are changed only in a fresh copy, before a query holds
	 * it.
	 */
	static final class QuerySettings {

		@Nullable SqlVector vector;

		String id = "";

		int topK = 10;

		double minScore = Double.NEGATIVE_INFINITY;

		@Nullable MetadataFilter filter;

		/**
		 * Null for the index's own namespace; empty for all of them.
		 */
		@Nullable List<String> namespaces;

		boolean includeVectors;

		boolean exact;

		Map<String, Object> searchOptions = Map.of();

		@Nullable String text;

		double textWeight;

		private QuerySettings copy() {
			QuerySettings copy = new QuerySettings();
			copy.vector = this.vector;
			copy.id = this.id;
			copy.topK = this.topK;
			copy.minScore = this.minScore;
			copy.filter = this.filter;
			copy.namespaces = this.namespaces;
			copy.includeVectors = this.includeVectors;
			copy.exact = this.exact;
			copy.searchOptions = this.searchOptions;
			copy.text = this.text;
			copy.textWeight = this.textWeight;
			return copy;
		}

	}

}
