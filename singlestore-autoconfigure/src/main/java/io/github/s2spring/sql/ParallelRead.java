package io.github.s2spring.sql;

import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;

/**
 * Reads a query's rows through a result table, with a connection and a thread for each
 * partition. Rows come in no order, and the row mapper is called from all those threads.
 * <p>
 * The read has connections of its own, so it is not part of the caller's transaction.
 * When a reader fails the others are cancelled; however the read ends, the table is
 * dropped and the connections go back to the pool.
 */
public final class ParallelRead {

	private static final Log logger = LogFactory.getLog(ParallelRead.class);

	private final JdbcTemplate template;

	private final SingleStoreTypes types;

	private final ReaderPool pool;

	private final BoundQuery query;

	private int maxReaders;

	private List<String> partitionBy = List.of();

	private Duration connectionTimeout = Duration.ofSeconds(30);

	private boolean plainReadAllowed;

	ParallelRead(JdbcTemplate template, SingleStoreTypes types, ReaderPool pool, BoundQuery query) {
		this.template = template;
		this.types = types;
		this.pool = pool;
		this.query = query;
	}

	/**
	 * Have the server hold the whole result in memory, so that fewer readers than
	 * partitions can share the work.
	 * @param maxReaders the most connections to read with; fewer are used if the pool has
	 * no more
	 */
	public ParallelRead materialized(int maxReaders) {
		Assert.isTrue(maxReaders > 0, "A parallel read needs at least one reader");
		this.maxReaders = maxReaders;
		return this;
	}

	/**
	 * Spread the rows over the partitions by these columns of the result.
	 */
	public ParallelRead partitionBy(String... columns) {
		this.partitionBy = Arrays.stream(columns).map(SqlText::identifier).toList();
		return this;
	}

	/**
	 * Limit the wait for all connections, 30 seconds by default.
	 */
	public ParallelRead connectionTimeout(Duration timeout) {
		Assert.isTrue(!timeout.isNegative() && !timeout.isZero(), "The timeout must be positive");
		this.connectionTimeout = timeout;
		return this;
	}

	/**
	 * Run the query on one connection if it cannot be read in parallel: the server or the
	 * query does not qualify, or the pool is too small or too busy. That is settled
	 * before the first row, so no row comes twice.
	 */
	public ParallelRead orPlainRead() {
		this.plainReadAllowed = true;
		return this;
	}

	/**
	 * Hand each row to a callback, on the readers' threads, and wait for the last.
	 * @param action a thread-safe callback
	 * @return the number of rows
	 */
	public <T extends @Nullable Object> long forEach(RowMapper<T> mapper, Consumer<? super T> action) {
		try (PartitionReaders readers = open()) {
			LongAdder count = new LongAdder();
			readers.start((row, number) -> {
				action.accept(mapper.mapRow(row, number));
				count.increment();
			}, () -> {
			});
			readers.await();
			return count.sum();
		}
	}

	/**
	 * Like {@link #forEach(RowMapper, Consumer)}, with
	 * {@link SingleStoreTypes#rowMapper}.
	 */
	public <T> long forEach(Class<T> type, Consumer<? super T> action) {
		return forEach(this.types.rowMapper(type), action);
	}

	/**
	 * Merge the partitions into one stream. Readers wait while the consumer is behind.
	 * @return a stream that must be closed, as by try-with-resources
	 */
	public <T extends @Nullable Object> Stream<T> stream(RowMapper<T> mapper) {
		return RowQueue.stream(open(), mapper);
	}

	/**
	 * Like {@link #stream(RowMapper)}, with {@link SingleStoreTypes#rowMapper}.
	 */
	public <T> Stream<T> stream(Class<T> type) {
		return stream(this.types.rowMapper(type));
	}

	private PartitionReaders open() {
		try {
			return openResultTable();
		}
		catch (DataAccessException ex) {
			if (!this.plainReadAllowed || ex instanceof QueryTimeoutException
					|| Thread.currentThread().isInterrupted()) {
				throw ex;
			}
			logger.info("Reading on one connection instead of in parallel: " + ex.getMostSpecificCause().getMessage());
			Connection connection = this.pool.borrow();
			return new PartitionReaders(new StatementRunner(this.template), List.of(connection), List.of(this.query),
					() -> {
					});
		}
	}

	private PartitionReaders openResultTable() {
		StatementRunner statements = new StatementRunner(this.template);
		List<Connection> connections = new ArrayList<>();
		try {
			int partitions = gather(statements, connections);
			ResultTable table = new ResultTable(statements, connections.get(0));
			table.create(this.query, isMaterialized(), this.partitionBy);
			return new PartitionReaders(statements, connections.subList(1, connections.size()),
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
	private int gather(StatementRunner statements, List<Connection> connections) {
		try (ReaderPool.Turn turn = this.pool.awaitTurn(this.connectionTimeout)) {
			turn.borrow(connections, 1, 1);
			int partitions = ResultTable.countPartitions(statements, connections.get(0));
			int least = isMaterialized() ? 1 : partitions;
			int most = isMaterialized() ? Math.min(this.maxReaders, partitions) : partitions;
			int capacity = this.pool.capacity();
			if (capacity < least + 1) {
				throw new InvalidDataAccessApiUsageException("A parallel read of " + partitions + " partitions needs "
						+ (least + 1) + " connections at once, but the pool can give it " + capacity
						+ ". Enlarge the pool (spring.datasource.hikari.maximum-pool-size), or use "
						+ (isMaterialized() ? "" : "materialized(maxReaders) or ") + "orPlainRead()");
			}
			turn.borrow(connections, least + 1, Math.min(most + 1, capacity));
			return partitions;
		}
	}

	private boolean isMaterialized() {
		return this.maxReaders > 0;
	}

}
