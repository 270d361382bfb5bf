package io.github.s2spring.ingest;

import java.io.InputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.ingest.LoadOptions.OnDuplicate;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Rows that are sent with {@code LOAD DATA LOCAL}.
 */
final class LoadDataBatch extends RowBatch {

	/** The server, or its driver, does not permit local data. */
	private static final Set<Integer> NOT_PERMITTED = Set.of(1148, 3948, 4166);

	/** The warnings that mean that a value was changed, or a constraint failed. */
	private static final Set<Integer> DATA_WARNINGS = Set.of(1048, 1261, 1262, 1263, 1264, 1265, 1292, 1300, 1364, 1365,
			1366, 1367, 1369, 1406, 1452, 1526, 4025);

	/** How many warnings MariaDB lists by default. */
	private static final int LISTED_WARNINGS = 64;

	private final LoadDataStatement statement;

	private final TextBuffer text;

	private final int maxBytes;

	LoadDataBatch(long firstRow, LoadDataStatement statement, int maxBytes) {
		super(firstRow);
		this.statement = statement;
		this.maxBytes = maxBytes;
		// With room for the row that passes the limit
		this.text = new TextBuffer(maxBytes + maxBytes / 16);
	}

	static boolean isNotPermitted(SQLException failure) {
		return NOT_PERMITTED.contains(failure.getErrorCode());
	}

	boolean isFull() {
		return this.text.length() >= this.maxBytes;
	}

	@Override
	boolean offer(@Nullable Object original, @Nullable Object[] values) {
		if (isFull()) {
			return false;
		}
		this.text.writeRow(values);
		this.size++;
		return true;
	}

	@Override
	void send(LoadConnection connection) throws SQLException {
		InputStream data = this.text.open(this.statement.options().compressed);
		OnDuplicate onDuplicate = this.statement.options().onDuplicate;
		try (Statement jdbc = connection.jdbc().createStatement()) {
			long count = connection.write(jdbc, () -> connection.driver().loadData(jdbc, this.statement.sql(), data));
			// A replacement counts twice
			long missing = (onDuplicate != OnDuplicate.REPLACE) ? this.size - count : Math.max(this.size - count, 0);
			checkWarnings(jdbc, (onDuplicate != OnDuplicate.SKIP) ? 0 : missing);
			if (missing < 0 || (missing > 0 && onDuplicate != OnDuplicate.SKIP)) {
				throw SqlExceptions.invalidValue(
						"The server reports " + count + " rows for the " + this.size
								+ " that were sent, and gives no reason. Load with usingInserts() to find the row",
						null);
			}
			this.accepted = this.size - (int) missing;
			this.processed = this.size;
		}
	}

	/**
	 * SingleStore fails a load for a duplicate or a bad value. MariaDB, and so the
	 * embedded server, drops or changes the row and only warns.
	 */
	private static void checkWarnings(Statement jdbc, long skippedDuplicates) throws SQLException {
		int duplicates = 0;
		for (SQLWarning warning = jdbc.getWarnings(); warning != null; warning = warning.getNextWarning()) {
			int code = warning.getErrorCode();
			duplicates += (code != DUPLICATE_KEY) ? 0 : 1;
			if (DATA_WARNINGS.contains(code) || duplicates > skippedDuplicates) {
				throw SqlExceptions.of(String.valueOf(warning.getMessage()),
						(code != DUPLICATE_KEY) ? "22000" : "23000", code, null);
			}
		}
		if (duplicates >= LISTED_WARNINGS) {
			try (ResultSet total = jdbc.executeQuery("SHOW COUNT(*) WARNINGS")) {
				if (total.next() && total.getLong(1) > skippedDuplicates) {
					throw SqlExceptions.invalidValue("The server warns of more than the skipped duplicates, so a value"
							+ " is bad. Load with skipBadRows(...) to find the row", null);
				}
			}
		}
	}

}
