package io.github.s2spring.ai.index;

import java.util.Optional;

import org.springframework.jdbc.core.JdbcOperations;

import io.github.s2spring.internal.sql.SqlText;

/**
 * The database indexes that a table of records can have besides its primary key.
 */
enum SearchIndex {

	VECTOR("vector_index"), FULL_TEXT("content_index");

	private final String indexName;

	SearchIndex(String indexName) {
		this.indexName = indexName;
	}

	/**
	 * Return the index's definition, if the table is to have it.
	 */
	Optional<String> clause(IndexTable table) {
		return switch (this) {
			case VECTOR -> Optional
				.of("VECTOR INDEX " + this.indexName + " (" + table.searchedColumn() + ") INDEX_OPTIONS "
						+ SqlText.literal(table.indexOptionsWithMetric()))
				.filter((clause) -> table.definition().approximate());
			case FULL_TEXT -> Optional.of("FULLTEXT USING VERSION 2 " + this.indexName + " (content)")
				.filter((clause) -> table.definition().fullText());
		};
	}

	/**
	 * Return the current definition, with the wanted one's settings for this search
	 * index.
	 */
	VectorIndexDefinition apply(VectorIndexDefinition current, VectorIndexDefinition wanted) {
		return switch (this) {
			case VECTOR -> current.withApproximate(wanted.approximate()).withIndexOptions(wanted.indexOptions());
			case FULL_TEXT -> current.withFullText(wanted.fullText());
		};
	}

	void add(IndexTable table, JdbcOperations jdbc) {
		clause(table).ifPresent((clause) -> jdbc.execute("ALTER TABLE " + table.quoted() + " ADD " + clause));
	}

	void drop(IndexTable table, JdbcOperations jdbc) {
		clause(table).ifPresent((clause) -> jdbc.execute("DROP INDEX " + this.indexName + " ON " + table.quoted()));
	}

}
