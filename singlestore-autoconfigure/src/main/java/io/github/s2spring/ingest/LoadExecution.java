package io.github.s2spring.ingest;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * One run of a load: finds the table's columns, and takes each row of the source through
 * its conversions to a {@link BatchFiller}.
 */
final class LoadExecution {

	private final LoaderSettings settings;

	private final LoadOptions options;

	private final BatchSender sender;

	private @Nullable BatchFiller filler;

	private @Nullable RowReader reader;

	private ValueConverter[] converters = {};

	private @Nullable Object[] values = {};

	private long number;

	private LoadExecution(LoaderSettings settings, LoadOptions options, BatchSender sender) {
		this.settings = settings;
		this.options = options;
		this.sender = sender;
	}

	static LoadResult run(LoaderSettings settings, LoadOptions options, Class<?> type,
			Consumer<Consumer<Object>> source) {
		try (BatchSender sender = new BatchSender(settings, options)) {
			LoadExecution execution = new LoadExecution(settings, options, sender);
			try {
				return execution.load(type, source);
			}
			catch (SQLException ex) {
				throw execution.abandon(settings.translate("Loading into " + options.table, ex));
			}
			catch (RuntimeException ex) {
				throw execution.abandon(ex);
			}
			catch (Throwable ex) {
				// An Error, or a checked exception that Kotlin or Lombok has let through
				execution.cleanUp(ex);
				throw ex;
			}
		}
	}

	private LoadResult load(Class<?> type, Consumer<Consumer<Object>> source) throws SQLException {
		LoadConnection connection = this.sender.open();
		TargetTable table = TargetTable.read(connection.jdbc(), this.options.table);
		BatchFiller filler = new BatchFiller(this.options, this.sender, connection,
				ServerTraits.read(connection.jdbc(), connection.driver()));
		this.filler = filler;
		TemporalRules temporals = connection.driver().temporalRules();
		if (!Map.class.isAssignableFrom(type)) {
			use(type.isArray() ? ArrayRowReader.of(table, this.options.columns)
					: new PropertyRowReader(table, this.options.columns, type), temporals, filler);
		}
		source.accept((row) -> {
			this.number++;
			if (row == null) {
				throw new InvalidDataAccessApiUsageException(
						"Row " + this.number + " of the load into " + table.name() + " is null. Filter it out");
			}
			if (this.reader == null) {
				use(new MapRowReader(table, this.options.columns, (Map<?, ?>) row), temporals, filler);
			}
			add(row, filler);
		});
		checkNotInterrupted();
		LoadMethod method = filler.finish();
		LoadResult result = this.sender.commit(method);
		filler.dropStagingTable();
		return result;
	}

	private void use(RowReader reader, TemporalRules temporals, BatchFiller filler) {
		List<TargetColumn> columns = reader.columns();
		this.reader = reader;
		this.values = new Object[columns.size()];
		this.converters = new ValueConverter[columns.size()];
		Arrays.setAll(this.converters,
				(i) -> new ValueConverter(columns.get(i), reader.sourceOf(i), this.settings, temporals));
		filler.start(columns);
	}

	private void add(Object row, BatchFiller filler) {
		checkNotInterrupted();
		@Nullable Object[] values = this.values;
		Objects.requireNonNull(this.reader).read(row, this.number, values);
		try {
			if (convert(row, filler)) {
				// The object may hold much more than the values that are loaded
				filler.add(this.number, (this.options.badRows != null) ? row : null, values);
			}
		}
		catch (SQLException ex) {
			throw this.settings.translate("Loading into " + this.options.table, ex);
		}
	}

	/**
	 * Converts the values in place, and returns false if the row is skipped instead.
	 */
	private boolean convert(Object row, BatchFiller filler) throws SQLException {
		@Nullable Object[] values = this.values;
		try {
			for (int i = 0; i < values.length; i++) {
				Object value = values[i];
				values[i] = (value != null) ? this.converters[i].convert(value, this.number) : null;
			}
			return true;
		}
		catch (SQLException ex) {
			if (this.options.badRows == null) {
				throw ex;
			}
			filler.reject(new RejectedRow(this.number, row, ex));
			return false;
		}
	}

	private void checkNotInterrupted() {
		if (Thread.currentThread().isInterrupted()) {
			throw BatchSender.interrupted(this.options);
		}
	}

	private RuntimeException abandon(RuntimeException failure) {
		long committed = cleanUp(failure);
		return (committed > 0) ? new PartialLoadException(this.options.table, committed, failure) : failure;
	}

	private long cleanUp(Throwable failure) {
		// The statements that clean up would fail on an interrupted thread
		boolean interrupted = Thread.interrupted();
		try {
			long committed = this.sender.abandon(failure);
			if (this.filler != null) {
				this.filler.dropStagingTable();
			}
			return committed;
		}
		finally {
			if (interrupted) {
				Thread.currentThread().interrupt();
			}
		}
	}

}
