package io.github.s2spring.sql.parallel;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.support.JdbcUtils;

import io.github.s2spring.sql.statement.BoundQuery;
import io.github.s2spring.sql.statement.SessionChecks;

/**
 * A result table, which lives until it is dropped or its creator's connection ends.
 */
final class ResultTable {

	private static final Log logger = LogFactory.getLog(ResultTable.class);

	private static final String PARTITIONS = "SELECT num_partitions FROM information_schema.DISTRIBUTED_DATABASES "
			+ "WHERE database_name = ?";

	private final String name = "rt_" + UUID.randomUUID().toString().replace("-", "");

	private final StatementRunner statements;

	private final Connection creator;

	ResultTable(StatementRunner statements, Connection creator) {
		this.statements = statements;
		this.creator = creator;
	}

	static int countPartitions(StatementRunner statements, Connection connection) {
		try (PreparedStatement statement = connection.prepareStatement(PARTITIONS)) {
			SessionChecks.require(connection, "A parallel read");
			statements.configure(statement);
			statement.setString(1, connection.getCatalog());
			try (ResultSet row = statement.executeQuery()) {
				if (!row.next() || row.getInt(1) < 1) {
					throw new InvalidDataAccessApiUsageException(
							"A parallel read needs a partitioned database to be selected; set singlestoredb.database");
				}
				return row.getInt(1);
			}
		}
		catch (SQLException ex) {
			throw statements.translate(PARTITIONS, ex);
		}
	}

	void create(BoundQuery query, boolean materialized, List<String> partitionBy) {
		String create = "CREATE " + (materialized ? "MATERIALIZED " : "") + "RESULT TABLE " + this.name
				+ (partitionBy.isEmpty() ? "" : " PARTITION BY (" + String.join(", ", partitionBy) + ")") + " AS";
		try {
			// The vendor's Spark connector partitions only a query that it has wrapped
			this.statements.execute(this.creator, (partitionBy.isEmpty() ? query : query.asSubquery()).after(create));
		}
		catch (QueryTimeoutException ex) {
			// The server may have finished just as the driver gave up
			drop();
			throw ex;
		}
	}

	List<BoundQuery> partitions(int count) {
		return IntStream.range(0, count)
			.mapToObj((id) -> new BoundQuery("SELECT * FROM ::" + this.name + " WHERE partition_id() = " + id, null))
			.toList();
	}

	void dropAndRelease() {
		try {
			drop();
		}
		finally {
			JdbcUtils.closeConnection(this.creator);
		}
	}

	private void drop() {
		try {
			this.statements.execute(this.creator, new BoundQuery("DROP RESULT TABLE " + this.name, null));
		}
		catch (DataAccessException ex) {
			logger.warn("Could not drop result table " + this.name + ", so ending the connection that holds it", ex);
			ReaderPool.abort(this.creator);
		}
	}

}
