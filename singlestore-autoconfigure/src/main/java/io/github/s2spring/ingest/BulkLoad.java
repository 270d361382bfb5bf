package io.github.s2spring.ingest;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.micrometer.observation.Observation;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.lang.CheckReturnValue;
import org.springframework.util.Assert;

import io.github.s2spring.ingest.LoadOptions.OnDuplicate;

/**
 * A load into one table. Immutable: each option returns a copy, and one instance can load
 * any number of times, on any thread.
 * <p>
 * By default a load is all or nothing, and a bad value or a duplicate key is an error. It
 * joins the caller's Spring transaction or makes its own. If it fails in the caller's
 * after sending rows, that whole transaction is rolled back. To cancel a load, interrupt
 * its thread.
 */
public final class BulkLoad {

	private static final BulkLoadObservationConvention DEFAULT_CONVENTION = new DefaultBulkLoadObservationConvention();

	private final LoaderSettings settings;

	private final LoadOptions options;

	BulkLoad(LoaderSettings settings, LoadOptions options) {
		this.settings = settings;
		this.options = options;
	}

	/**
	 * Load only these columns, and leave the others to their defaults. Other components,
	 * properties or keys of the rows are ignored. For arrays, this is the order of the
	 * values.
	 */
	@CheckReturnValue
	public BulkLoad columns(String... names) {
		Assert.notEmpty(names, "Name at least one column");
		List<String> columns = List.of(names);
		return with((options) -> options.columns = columns);
	}

	/**
	 * Let a row replace the one that has its key. The old row is deleted, so columns that
	 * are not loaded go back to their defaults.
	 */
	@CheckReturnValue
	public BulkLoad replaceDuplicates() {
		return with((options) -> options.onDuplicate = OnDuplicate.REPLACE);
	}

	/**
	 * Leave out a row whose key is taken, and count it in
	 * {@link LoadResult#skippedRows()}. A bad value is still an error.
	 */
	@CheckReturnValue
	public BulkLoad skipDuplicates() {
		return with((options) -> options.onDuplicate = OnDuplicate.SKIP);
	}

	/**
	 * Update the row that has the key, with {@code ON DUPLICATE KEY UPDATE}. This uses
	 * {@link LoadMethod#INSERT}.
	 * @param assignments SQL such as {@code total = total + VALUES(total)}. It is not
	 * escaped, so it must not hold text from users.
	 */
	@CheckReturnValue
	public BulkLoad updateDuplicates(String assignments) {
		Assert.hasText(assignments, "Give the assignments, such as total = VALUES(total)");
		return with((options) -> {
			options.onDuplicate = OnDuplicate.UPDATE;
			options.assignments = assignments;
		});
	}

	/**
	 * Leave out each row that the table refuses, and report it. A duplicate counts as bad
	 * unless another option deals with it. This uses {@link LoadMethod#INSERT}, and each
	 * bad row costs further statements.
	 * @param listener called on the loading thread; it can throw to fail the load, which
	 * does not undo a commit
	 */
	@CheckReturnValue
	public BulkLoad skipBadRows(Consumer<? super RejectedRow> listener) {
		return with((options) -> options.badRows = Objects.requireNonNull(listener));
	}

	/**
	 * Commit after every so many rows of the source. <b>The load is then not atomic</b>:
	 * a later failure is a {@link PartialLoadException}. It cannot be used in the
	 * caller's transaction.
	 */
	@CheckReturnValue
	public BulkLoad commitEvery(long rows) {
		Assert.isTrue(rows > 0, "A commit needs at least one row");
		return with((options) -> options.commitInterval = rows);
	}

	/**
	 * Send over several connections at once, which the pool must have free. <b>With more
	 * than one the load is not atomic</b>: each statement commits, and rows arrive in no
	 * particular order. It cannot be used in the caller's transaction.
	 */
	@CheckReturnValue
	public BulkLoad connections(int count) {
		Assert.isTrue(count > 0, "A load needs at least one connection");
		return with((options) -> options.connections = count);
	}

	/**
	 * Compress the rows with gzip, which helps on a slow network. It has no effect on
	 * {@link LoadMethod#INSERT}.
	 */
	@CheckReturnValue
	public BulkLoad compressed() {
		return with((options) -> options.compressed = true);
	}

	/**
	 * Use {@link LoadMethod#INSERT} even where {@code LOAD DATA} is possible.
	 */
	@CheckReturnValue
	public BulkLoad usingInserts() {
		return with((options) -> options.insertsOnly = true);
	}

	/**
	 * Report after each statement, and after the last commit.
	 * @param listener called on the loading thread; it can throw to stop the load, which
	 * does not undo a commit
	 */
	@CheckReturnValue
	public BulkLoad onProgress(Consumer<? super LoadProgress> listener) {
		return with((options) -> options.progress = Objects.requireNonNull(listener));
	}

	/**
	 * Load the rows, and wait until the server has them. The stream is read in order on
	 * this thread, and is not closed. What it throws reaches the caller as it is, or as
	 * the cause of a {@link PartialLoadException}.
	 * @param type a record or bean, whose components match columns by name as in
	 * {@code JdbcClient}; {@code Map.class}, for maps with the keys of the first; or an
	 * array type, for values in the table's order
	 * @throws InvalidDataAccessApiUsageException if the rows do not fit the table's
	 * columns
	 * @throws DataAccessException if the server refuses a row, or the load fails
	 */
	public <T> LoadResult load(Class<T> type, Stream<? extends T> rows) {
		// Not by its iterator, which would buffer all that a flatMap gives
		return observe(type, (sink) -> rows.sequential().forEachOrdered(sink));
	}

	/**
	 * Like {@link #load(Class, Stream)}, for a collection or any other {@code Iterable}.
	 */
	public <T> LoadResult load(Class<T> type, Iterable<? extends T> rows) {
		return observe(type, rows::forEach);
	}

	private LoadResult observe(Class<?> type, Consumer<Consumer<Object>> source) {
		BulkLoadObservationContext context = new BulkLoadObservationContext(this.options.table.toString());
		return Objects.requireNonNull(
				Observation
					.createNotStarted(this.settings.observationConvention(), DEFAULT_CONVENTION, () -> context,
							this.settings.observationRegistry())
					.observe(() -> {
						LoadResult result = LoadExecution.run(this.settings, this.options, type, source);
						context.setResult(result);
						return result;
					}));
	}

	private BulkLoad with(Consumer<LoadOptions> change) {
		LoadOptions copy = this.options.copy();
		change.accept(copy);
		return new BulkLoad(this.settings, copy);
	}

}
