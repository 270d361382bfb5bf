package io.github.s2spring.ai.index;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcOperations;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;

/**
 * One run of a query.
 */
final class VectorSearch {

	/**
	 * Lucene refuses a query of over 1024 terms, and a word can be more than one.
	 */
	private static final int MAX_WORDS = 256;

	private static final Pattern WORD_BREAK = Pattern.compile("[\\s\\p{Z}\"\\\\]+");

	private static final int MIN_CANDIDATES = 50;

	private static final int CANDIDATES_PER_RESULT = 4;

	private final JdbcOperations jdbc;

	private final IndexTable table;

	private final VectorQuery.QuerySettings query;

	private final SqlVector vector;

	private final List<SqlFragment> conditions = new ArrayList<>();

	VectorSearch(JdbcOperations jdbc, IndexTable table, String namespace, VectorQuery.QuerySettings query,
			SqlVector vector) {
		this.jdbc = jdbc;
		this.table = table;
		this.query = query;
		this.vector = table.searchable(vector, "The query's vector");
		List<String> namespaces = (query.namespaces != null) ? query.namespaces : List.of(namespace);
		if (!namespaces.isEmpty()) {
			this.conditions.add(table.inNamespaces(namespaces));
		}
		if (query.filter != null) {
			this.conditions.add(query.filter.sql());
		}
	}

	List<VectorMatch> run() {
		String text = this.query.text;
		if (text == null) {
			return byVector(this.query.topK);
		}
		if (!this.table.definition().fullText()) {
			throw new InvalidDataAccessApiUsageException("Hybrid search needs a full-text index, which '"
					+ this.table.definition().name() + "' lacks; add one with VectorIndexes.configure()");
		}
		long candidates = Math.max(MIN_CANDIDATES, (long) this.query.topK * CANDIDATES_PER_RESULT);
		ReciprocalRankFusion fusion = new ReciprocalRankFusion();
		fusion.add(1 - this.query.textWeight, () -> byVector(candidates));
		fusion.add(this.query.textWeight, () -> byText(text, candidates));
		return fusion.best(this.query.topK);
	}

	private List<VectorMatch> byVector(long limit) {
		String direction = (this.table.definition().metric() != VectorMetric.EUCLIDEAN && !isNegated()) ? " DESC" : "";
		// The minimum score is applied to the results, because a condition on it would
		// keep the server from using the vector index
		return select().then(SqlFragment.of(" FROM " + this.table.quoted()))
			.where(this.conditions)
			.then(SqlFragment.of(" ORDER BY measure" + indexHint() + direction + " LIMIT " + limit))
			.query(this.jdbc, this::readMatch)
			.stream()
			.filter((match) -> match.score() >= this.query.minScore)
			.toList();
	}

	private List<VectorMatch> byText(String text, long limit) {
		// Inside quotes, only a quote and a backslash mean anything to Lucene
		String words = WORD_BREAK.splitAsStream(text)
			.filter((word) -> word.codePoints().anyMatch(Character::isLetterOrDigit))
			.distinct()
			.limit(MAX_WORDS)
			.map((word) -> '"' + word + '"')
			.collect(Collectors.joining(" "));
		if (words.isEmpty()) {
			return List.of();
		}
		SqlFragment relevance = SqlFragment.of("MATCH (TABLE " + this.table.quoted() + ") AGAINST (?)",
				"content:(" + words + ")");
		List<SqlFragment> matching = new ArrayList<>(this.conditions);
		matching.add(relevance);
		return select().then(relevance.within(", ", " AS relevance FROM " + this.table.quoted()))
			.where(matching)
			.then(SqlFragment.of(" ORDER BY relevance DESC, id LIMIT " + limit))
			.query(this.jdbc, this::readMatch);
	}

	private SqlFragment select() {
		return measure().within(
				"SELECT " + this.table.namespaceColumn() + " AS record_namespace, " + this.table.recordColumns()
						+ (this.query.includeVectors ? ", " + IndexTable.VECTOR : "") + (isNegated() ? ", -" : ", "),
				" AS measure");
	}

	private SqlFragment measure() {
		// The parameter takes the column's type, so it is not cast. The vendor's Python
		// package does the same.
		if (this.table.python() && this.table.cosine() && !usesIndex()) {
			// The Python package's update leaves the normalized column stale
			return SqlFragment.of(
					"COALESCE(DOT_PRODUCT(`vector`, ?) / NULLIF(SQRT(DOT_PRODUCT(`vector`, `vector`)), 0), 0)",
					this.vector);
		}
		return SqlFragment.of(this.table.definition().metric().function() + "(" + this.table.searchedColumn() + ", ?)",
				this.vector);
	}

	/**
	 * Tell whether to sort by the negated dot product in ascending order. The vendor's
	 * code does that for an exact search, and never combines {@code USE INDEX ()} with
	 * {@code DESC}.
	 */
	private boolean isNegated() {
		VectorIndexDefinition index = this.table.definition();
		return index.approximate() && this.query.exact && index.metric() != VectorMetric.EUCLIDEAN;
	}

	private boolean usesIndex() {
		return this.table.definition().approximate() && !this.query.exact;
	}

	private String indexHint() {
		if (!usesIndex()) {
			return this.table.definition().approximate() ? " USE INDEX ()" : "";
		}
		return this.query.searchOptions.isEmpty() ? ""
				: " SEARCH_OPTIONS " + SqlText.literal(MetadataJson.write(this.query.searchOptions));
	}

	private VectorMatch readMatch(ResultSet row, int number) throws SQLException {
		VectorMetric metric = this.table.definition().metric();
		// Subtracted, since negating zero would give -0.0
		double measure = isNegated() ? 0 - row.getDouble("measure") : row.getDouble("measure");
		return new VectorMatch(row.getString("record_namespace"), row.getString("id"), metric.score(measure),
				metric.distance(measure), row.getString("content"), MetadataJson.readObject(row.getString("metadata")),
				this.query.includeVectors ? SqlVector.read(row, "vector", VectorType.F32) : null);
	}

}
