package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Makes a load atomic on the Data API, which has no transactions. Rows that need several
 * requests are collected in a table of their own, and one statement then copies them.
 */
final class StagingTable {

	private static final Log logger = LogFactory.getLog(BulkLoader.class);

	private final LoadConnection connection;

	private final List<TargetColumn> columns;

	private final String name;

	StagingTable(LoadConnection connection, TableName target, List<TargetColumn> columns) {
		this.connection = connection;
		this.columns = columns;
		this.name = new TableName(target.database(), "s2_load_" + UUID.randomUUID().toString().replace("-", ""))
			.toSql();
	}

	void create() throws SQLException {
		StringJoiner definition = new StringJoiner(", ", " (s2_row BIGINT NOT NULL, ", ")");
		for (int i = 0; i < this.columns.size(); i++) {
			definition.add("s2_" + i + " " + typeOf(this.columns.get(i)) + " NULL");
		}
		try {
			this.connection.execute("CREATE TABLE " + this.name + definition);
		}
		catch (SQLException ex) {
			throw SqlExceptions.copy(ex,
					"The Data API has no transactions, so a load of several requests needs to create and drop"
							+ " a staging table. Allow that, or give up atomicity with commitEvery(...). "
							+ ex.getMessage(),
					ex);
		}
	}

	private static String typeOf(TargetColumn column) {
		return switch (column.kind()) {
			// The database's default character set may be narrower than the column's
			case TEXT, JSON -> "LONGTEXT CHARACTER SET utf8mb4";
			default -> column.type();
		};
	}

	InsertStatement insert() {
		return new InsertStatement("INSERT INTO " + this.name + " ", Collections.nCopies(this.columns.size(), "?"), "",
				true);
	}

	void copyTo(InsertStatement target) throws SQLException {
		String values = IntStream.range(0, this.columns.size())
			.mapToObj((i) -> "s2_" + i)
			.collect(Collectors.joining(", "));
		this.connection
			.execute(target.head() + "SELECT " + values + " FROM " + this.name + " ORDER BY s2_row" + target.tail());
	}

	void drop() {
		try {
			this.connection.execute("DROP TABLE IF EXISTS " + this.name);
		}
		catch (SQLException | RuntimeException ex) {
			logger.warn("Could not drop the staging table " + this.name + " of a load. Drop it by hand", ex);
		}
	}

}
