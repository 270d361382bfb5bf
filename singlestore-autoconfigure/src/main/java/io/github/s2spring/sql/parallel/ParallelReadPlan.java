package io.github.s2spring.sql.parallel;

import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.support.JdbcUtils;

import io.github.s2spring.sql.statement.BoundQuery;

/**
 * Borrows the connections of one parallel read, and creates its result table.
 *
 * @param maxReaders the most readers of a materialized table, or 0 for one on each
 * partition
 * @param partitionBy quoted names of columns
 */
public record ParallelReadPlan(StatementRunner statements, ReaderPool pool, BoundQuery query, int maxReaders,
		List<String> partitionBy, Duration connectionTimeout) {

	// Named after the public class, by which users set its level
	private static final Log logger = LogFactory.getLog("io.github.s2spring.sql.ParallelRead");

	public PartitionReaders openOrReadPlainly() {
		try {
			return open();
		}
		catch (DataAccessException ex) {
			if (ex instanceof QueryTimeoutException || Thread.currentThread().isInterrupted()) {
				throw ex;
			}
			logger.info("Reading on one connection instead of in parallel: " + ex.getMostSpecificCause().getMessage());
			return new PartitionReaders(this.statements, List.of(this.pool.borrow()), List.of(this.query), () -> {
			});
		}
	}

	public PartitionReaders open() {
		List<Connection> connections = new ArrayList<>();
		try {
			int partitions = borrowConnections(connections);
			ResultTable table = new ResultTable(this.statements, connections.get(0));
			table.create(this.query, isMaterialized(), this.partitionBy);
			return new PartitionReaders(this.statements, connections.subList(1, connections.size()),
					table.partitions(partitions), table::dropAndRelease);
		}
		catch (RuntimeException | Error ex) {
			connections.forEach(JdbcUtils::closeConnection);
			throw ex;
		}
	}

	/**
	 * Borrow the creator's connection and then the readers', all before any query is
	 * sent: a reader that is waiting for the rest could not give its connection back.
	 * @return the number of partitions
	 */
	private int borrowConnections(List<Connection> connections) {
		try (ReaderPool.BorrowPermit permit = this.pool.acquirePermit(this.connectionTimeout)) {
			permit.borrow(connections, 1, 1);
			int partitions = ResultTable.countPartitions(this.statements, connections.get(0));
			int least = isMaterialized() ? 1 : partitions;
			int most = isMaterialized() ? Math.min(this.maxReaders, partitions) : partitions;
			int capacity = this.pool.capacity();
			if (capacity < least + 1) {
				throw new InvalidDataAccessApiUsageException("A parallel read of " + partitions + " partitions needs "
						+ (least + 1) + " connections at once, but the pool can give it " + capacity
						+ ". Enlarge the pool (spring.datasource.hikari.maximum-pool-size), or use "
						+ (isMaterialized() ? "" : "materialized(maxReaders) or ") + "orPlainRead()");
			}
			permit.borrow(connections, least + 1, Math.min(most + 1, capacity));
			return partitions;
		}
	}

	private boolean isMaterialized() {
		return this.maxReaders > 0;
	}

}
