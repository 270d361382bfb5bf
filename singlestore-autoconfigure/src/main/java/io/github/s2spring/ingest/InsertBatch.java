package io.github.s2spring.ingest;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.ingest.LoadConnection.TransactionOwner;
import io.github.s2spring.ingest.LoadOptions.OnDuplicate;
import io.github.s2spring.internal.sql.SqlText;

/**
 * Rows that are sent as one {@code INSERT}. Where rows may be skipped, a statement that
 * fails is halved until the rows to blame stand alone. {@code INSERT IGNORE} would be
 * faster, but it stores a bad value as a default and does not say which row had it.
 */
final class InsertBatch extends RowBatch {

	/**
	 * Bad values that come with a general SQLState: truncated, not of the type, outside a
	 * view or partition, and invalid JSON (SingleStore's code, not confirmed).
	 */
	private static final Set<Integer> BAD_VALUES = Set.of(1265, 1366, 1369, 1526, 1844);

	/** The protocol's limit, for connections that prepare statements on the server. */
	private static final int MAX_PARAMETERS = 65_535;

	/** Enough for the text around a value, and for any number or date that is short. */
	private static final int FIELD_BYTES = 40;

	/** Enough for the rest of a Data API request, such as the name of the database. */
	private static final int ENVELOPE_BYTES = 512;

	private final List<SourceRow> rows = new ArrayList<>();

	private final LoadOptions options;

	private final int maxBytes;

	private InsertStatement statement;

	private long bytes;

	InsertBatch(long firstRow, InsertStatement statement, LoadOptions options, int maxBytes) {
		super(firstRow);
		this.statement = statement;
		this.options = options;
		this.maxBytes = maxBytes;
		this.bytes = ENVELOPE_BYTES + sizeOf(statement.head() + statement.tail());
	}

	/**
	 * Sends the rows to a staging table instead.
	 */
	void redirect(InsertStatement statement) {
		this.statement = statement;
	}

	@Override
	boolean offer(@Nullable Object original, @Nullable Object[] values) {
		long total = this.bytes + FIELD_BYTES;
		for (Object value : values) {
			total += FIELD_BYTES + sizeOf(value);
		}
		if (!this.rows.isEmpty()
				&& (total > this.maxBytes || (this.rows.size() + 1L) * (values.length + 1) > MAX_PARAMETERS)) {
			return false;
		}
		this.bytes = total;
		this.rows.add(SourceRow.copyOf(this.firstRow + this.size++, original, values));
		return true;
	}

	/**
	 * Returns at least the size of a value once it is escaped, in SQL or in JSON.
	 */
	private static long sizeOf(@Nullable Object value) {
		if (value instanceof String text) {
			return SqlText.maxEscapedSize(text);
		}
		if (value instanceof BigDecimal decimal) {
			return decimal.precision() + Math.abs((long) decimal.scale());
		}
		return (value instanceof byte[] binary) ? 2L * binary.length : 0;
	}

	@Override
	void send(LoadConnection connection) throws SQLException {
		if (!this.rows.isEmpty()) {
			sendOrHalve(connection, this.rows);
		}
		this.processed = this.size;
		this.rejected.sort(Comparator.comparingLong(RejectedRow::number));
	}

	private void sendOrHalve(LoadConnection connection, List<SourceRow> part) throws SQLException {
		boolean wasInTransaction = connection.driver().isInTransaction();
		try {
			insert(connection, part);
			this.accepted += part.size();
		}
		catch (SQLException ex) {
			boolean skippedDuplicate = ex.getErrorCode() == DUPLICATE_KEY
					&& this.options.onDuplicate == OnDuplicate.SKIP;
			if (!(skippedDuplicate || (this.options.badRows != null && blamesARow(ex)))
					|| endedTransaction(connection, wasInTransaction)) {
				throw ex;
			}
			if (part.size() > 1) {
				sendOrHalve(connection, part.subList(0, part.size() / 2));
				sendOrHalve(connection, part.subList(part.size() / 2, part.size()));
			}
			else if (!skippedDuplicate) {
				this.rejected
					.add(new RejectedRow(part.get(0).number(), Objects.requireNonNull(part.get(0).original()), ex));
			}
		}
		this.processed = (int) (part.get(part.size() - 1).number() - this.firstRow + 1);
	}

	private static boolean blamesARow(SQLException failure) {
		String state = String.valueOf(failure.getSQLState());
		return state.startsWith("22") || state.startsWith("23") || BAD_VALUES.contains(failure.getErrorCode());
	}

	/**
	 * A server that rolled back more than the failed statement has lost the earlier rows,
	 * so the load must not go on.
	 */
	private static boolean endedTransaction(LoadConnection connection, boolean wasInTransaction) throws SQLException {
		// Asks first, since that also corrects the driver's flag for the next statement
		return connection.owner() != TransactionOwner.NONE && !connection.askIfInTransaction() && wasInTransaction;
	}

	private void insert(LoadConnection connection, List<SourceRow> part) throws SQLException {
		try (PreparedStatement insert = connection.jdbc().prepareStatement(this.statement.toSql(part.size()))) {
			this.statement.bind(insert, part);
			connection.write(insert, insert::executeLargeUpdate);
		}
	}

}
