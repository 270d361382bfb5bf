package io.github.s2spring.sql;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.sql.parallel.ParallelReadPlan;
import io.github.s2spring.sql.parallel.PartitionReaders;
import io.github.s2spring.sql.parallel.ReaderPool;
import io.github.s2spring.sql.parallel.RowQueue;
import io.github.s2spring.sql.parallel.StatementRunner;
import io.github.s2spring.sql.statement.BoundQuery;

/**
 * Reads a query's rows through a result table, with a connection and a thread for each
 * partition. Rows come in no order, and the row mapper is called from all those threads.
 * <p>
 * The read has connections of its own, so it is not part of the caller's transaction.
 * When a reader fails the others are cancelled; however the read ends, the table is
 * dropped and the connections go back to the pool.
 * <p>
 * The methods that set options change this object and return it.
 */
public final class ParallelRead {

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
		ParallelReadPlan plan = new ParallelReadPlan(new StatementRunner(this.template), this.pool, this.query,
				this.maxReaders, this.partitionBy, this.connectionTimeout);
		return this.plainReadAllowed ? plan.openOrReadPlainly() : plan.open();
	}

}
