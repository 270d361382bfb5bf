package io.github.s2spring.ai.index;

/**
 * Lets a benchmark write a filter's SQL without a database.
 */
public final class FilterSql {

	private FilterSql() {
	}

	public static String of(MetadataFilter filter) {
		return filter.sql().text();
	}

}
