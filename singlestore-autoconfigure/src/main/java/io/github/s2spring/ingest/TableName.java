package io.github.s2spring.ingest;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlText;

/**
 * A table's name, as the caller gave it.
 *
 * @param database null for the connection's current one
 */
record TableName(@Nullable String database, String table) {

	String toSql() {
		return ((this.database != null) ? SqlText.identifier(this.database) + "." : "")
				+ SqlText.identifier(this.table);
	}

	@Override
	public String toString() {
		return ((this.database != null) ? this.database + "." : "") + this.table;
	}

}
