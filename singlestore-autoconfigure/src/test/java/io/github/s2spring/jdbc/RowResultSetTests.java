package io.github.s2spring.jdbc;

import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.BeanPropertyRowMapper;
import org.springframework.jdbc.core.ColumnMapRowMapper;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.SqlRowSetResultSetExtractor;
import org.springframework.jdbc.support.rowset.SqlRowSet;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.mockito.BDDMockito.given;
import static org.mockito.BDDMockito.then;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;

class RowResultSetTests {

	private static final LocalDateTime CREATED = LocalDateTime.of(2026, 3, 4, 8, 15, 30);

	private static final Instant INSTANT = Instant.parse("2026-03-04T08:15:30Z");

	private static final List<ResultColumn> COLUMNS = List.of(ResultColumn.of("Name", ColumnType.VARCHAR),
			ResultColumn.of("Size", ColumnType.BIGINT), ResultColumn.of("Active", ColumnType.BOOLEAN),
			ResultColumn.of("Created_At", ColumnType.TIMESTAMP), ResultColumn.of("Data", ColumnType.BLOB));

	private final byte[] data = { 1, 2 };

	private final Statement statement = mock();

	private final RowResultSet rows = RowResultSet.of(this.statement, COLUMNS,
			List.of(List.of("s3cret", 7L, true, CREATED, this.data), Arrays.asList(null, null, null, null, null)));

	@Test
	void dateTimesAreUtcInAnyJvmZone() throws SQLException {
		TimeZone original = TimeZone.getDefault();
		TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));
		try {
			this.rows.next();
			assertThat(this.rows.getTimestamp(4).toInstant()).isEqualTo(INSTANT);
			assertThat(this.rows.getObject(4, Instant.class)).isEqualTo(INSTANT);
			assertThat(this.rows.getObject(4, OffsetDateTime.class)).hasToString("2026-03-04T08:15:30Z");
			assertThat(this.rows.getObject(4, LocalDateTime.class)).isEqualTo(CREATED);
			assertThat(this.rows.getString(4)).isEqualTo("2026-03-04 08:15:30");
			assertThat(this.rows.getDate(4).toLocalDate()).isEqualTo(CREATED.toLocalDate());
		}
		finally {
			TimeZone.setDefault(original);
		}
	}

	@Test
	void servesSpringsRowMappers() throws SQLException {
		this.rows.next();
		assertThat(new DataClassRowMapper<>(Entry.class).mapRow(this.rows, 0))
			.isEqualTo(new Entry("s3cret", 7, true, INSTANT));
		assertThat(new BeanPropertyRowMapper<>(Bean.class).mapRow(this.rows, 0).size).isEqualTo(7);
		assertThat(new ColumnMapRowMapper().mapRow(this.rows, 0)).containsEntry("size", 7L)
			.containsEntry("active", true);
	}

	@Test
	void fillsARowSet() throws SQLException {
		SqlRowSet rowSet = new SqlRowSetResultSetExtractor().extractData(this.rows);
		assertThat(rowSet.last()).isTrue();
		assertThat(rowSet.getObject("Size")).isNull();
		assertThat(rowSet.previous()).isTrue();
		assertThat(rowSet.getLong("Size")).isEqualTo(7);
		assertThat(rowSet.getTimestamp("Created_At").toInstant()).isEqualTo(INSTANT);
		assertThat(rowSet.getMetaData().getColumnType(2)).isEqualTo(Types.BIGINT);
	}

	@Test
	void bytesAreNotShared() throws SQLException {
		this.rows.next();
		this.rows.getBytes("DATA")[0] = 9;
		((byte[]) this.rows.getObject("data"))[1] = 9;
		assertThat(this.data).containsExactly(1, 2);
		assertThat(this.rows.getBinaryStream(5)).hasBinaryContent(this.data);
	}

	@Test
	void tellsItsPosition() throws SQLException {
		List<String> positions = new ArrayList<>();
		for (int i = 0; i < 4; i++) {
			positions.add(this.rows.getRow() + (this.rows.isBeforeFirst() ? " before" : "")
					+ (this.rows.isFirst() ? " first" : "") + (this.rows.isLast() ? " last" : "")
					+ (this.rows.isAfterLast() ? " after" : ""));
			this.rows.next();
		}
		assertThat(positions).containsExactly("0 before", "1 first", "2 last", "0 after");
		assertThat(RowResultSet.of(null, COLUMNS, List.of()).isBeforeFirst()).isFalse();
	}

	@Test
	void misuseIsExplainedWithoutTheValue() throws SQLException {
		assertFails(() -> this.rows.getString(1), "S1000", "no current row");
		this.rows.next();
		assertFails(() -> this.rows.getString(6), "S1009", "has 5 columns");
		assertFails(() -> this.rows.getString("nope"), "S0022", "[Name, Size,");
		assertFails(() -> this.rows.getInt(1), "22018", "'Name' cannot be read as int");
		assertFails(() -> this.rows.getObject(1, UUID.class), "S1009", "java.util.UUID");
		assertFails(this.rows::previous, "S1C00", "forward-only");
		assertFails(() -> this.rows.updateInt(1, 1), "S1C00", "read-only");
		this.rows.close();
		assertFails(this.rows::next, "S1000", "closed");
	}

	@Test
	void closesAStatementThatClosesOnCompletion() throws SQLException {
		given(this.statement.isCloseOnCompletion()).willReturn(true);
		RowResultSet.of(this.statement, COLUMNS, List.of()).release();
		then(this.statement).should(never()).close();
		this.rows.close();
		this.rows.close();
		then(this.statement).should().close();
	}

	private static void assertFails(ThrowingCallable call, String state, String message) {
		assertThatExceptionOfType(SQLException.class).isThrownBy(call)
			.withMessageContaining(message)
			.withMessageNotContaining("s3cret")
			.satisfies((ex) -> assertThat(ex.getSQLState()).isEqualTo(state));
	}

	record Entry(String name, int size, boolean active, Instant createdAt) {
	}

	public static class Bean {

		private int size;

		public void setSize(int size) {
			this.size = size;
		}

	}

}
