package io.github.s2spring.dataapi;

import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;
import io.github.s2spring.internal.rowset.RowSource;
import io.github.s2spring.internal.sql.SqlScanner;

/**
 * The keys of a statement's last execution. A reply holds only the first key of its
 * request, as on the MySQL protocol, and the others are counted from it as Connector/J
 * counts them.
 */
final class GeneratedKeys {

	private static final List<ResultColumn> COLUMNS = List
		.of(new ResultColumn("GENERATED_KEY", ColumnType.BIGINT_UNSIGNED, "BIGINT UNSIGNED", false, 20, 0));

	private final List<KeyRange> ranges = new ArrayList<>();

	void clear() {
		this.ranges.clear();
	}

	void add(String sql, BigInteger first, long rowsAffected) {
		if (first.signum() != 0) {
			// The server sends an unsigned key as a signed 64-bit number
			BigInteger unsigned = (first.signum() < 0) ? first.add(BigInteger.ONE.shiftLeft(Long.SIZE)) : first;
			this.ranges.add(new KeyRange(unsigned, (rowsAffected > 1) ? count(sql, rowsAffected) : 1));
		}
	}

	/**
	 * Returns how many keys a statement generated. That is not always the number of rows
	 * affected, in which a replaced or updated row counts twice.
	 */
	private static long count(String sql, long rowsAffected) {
		SqlScanner scanner = new SqlScanner(sql);
		boolean replace = scanner.next() && scanner.is("REPLACE");
		boolean afterOn = false;
		boolean inValues = false;
		long rows = 0;
		while (scanner.next()) {
			if (afterOn && scanner.is("DUPLICATE")) {
				return 1;
			}
			afterOn = scanner.is("ON");
			if (scanner.depth() == 0) {
				inValues |= scanner.is("VALUES") || scanner.is("VALUE");
				rows += (inValues && scanner.is(")")) ? 1 : 0;
			}
		}
		return replace ? Math.max(rows, 1) : rowsAffected;
	}

	ResultSet toResultSet(Statement statement) throws SQLException {
		boolean several = this.ranges.stream().anyMatch((range) -> range.count() > 1);
		return new RowResultSet(statement, COLUMNS, new KeyRows(this.ranges, several ? increment(statement) : 1),
				ZoneOffset.UTC);
	}

	private static long increment(Statement statement) throws SQLException {
		try (Statement own = statement.getConnection().createStatement();
				ResultSet row = own.executeQuery("SELECT @@auto_increment_increment")) {
			return row.next() ? row.getLong(1) : 1;
		}
	}

	private record KeyRange(BigInteger first, long count) {
	}

	private static final class KeyRows implements RowSource {

		private final Deque<KeyRange> remaining;

		private final BigInteger increment;

		KeyRows(List<KeyRange> ranges, long increment) {
			this.remaining = new ArrayDeque<>(ranges);
			this.increment = BigInteger.valueOf(increment);
		}

		@Override
		public @Nullable List<?> next() {
			KeyRange range = this.remaining.poll();
			if (range == null) {
				return null;
			}
			if (range.count() > 1) {
				this.remaining.push(new KeyRange(range.first().add(this.increment), range.count() - 1));
			}
			return List.of(range.first());
		}

	}

}
