package io.github.s2spring.dataapi;

import java.io.InputStream;
import java.io.Reader;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.rowset.UntypedParameters;
import io.github.s2spring.internal.rowset.ValueBindingStatement;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A statement with parameters. Nothing is prepared on the server.
 */
final class DataApiPreparedStatement extends DataApiStatement implements ValueBindingStatement {

	private final List<List<BoundArgument>> batch = new ArrayList<>();

	private final ArgumentConversions converter;

	private final int maxRequestSize;

	private final CheckedSql sql;

	private final SqlTemplate template;

	private final @Nullable BoundArgument[] arguments;

	private final boolean wantsKeys;

	private long boundSize;

	DataApiPreparedStatement(DataApiConnection connection, String sql, boolean wantsKeys) throws SQLException {
		super(connection);
		this.converter = connection.arguments();
		this.maxRequestSize = connection.settings().maxRequestSize;
		this.sql = CheckedSql.of(sql, connection.settings(), true);
		this.template = new SqlTemplate(this.sql.text());
		this.arguments = new BoundArgument[this.template.parameterCount()];
		this.wantsKeys = wantsKeys;
	}

	@Override
	public void bind(int index, @Nullable Object value) throws SQLException {
		setObject(index, value, Types.OTHER, -1);
	}

	@Override
	public int streamLimit() {
		return this.maxRequestSize + 1;
	}

	@Override
	public void setObject(int index, @Nullable Object value) throws SQLException {
		bind(index, value);
	}

	@Override
	public void setObject(int index, @Nullable Object value, int type) throws SQLException {
		setObject(index, value, type, -1);
	}

	@Override
	public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
		setObject(index, value, type, -1);
	}

	@Override
	public void setObject(int index, @Nullable Object value, SQLType type, int scaleOrLength) throws SQLException {
		setObject(index, value, type.getVendorTypeNumber(), scaleOrLength);
	}

	@Override
	public void setObject(int index, @Nullable Object value, int type, int scaleOrLength) throws SQLException {
		unset(index);
		boolean stream = value instanceof InputStream || value instanceof Reader;
		set(index, this.converter.of(read(value, stream ? scaleOrLength : -1), type, scaleOrLength));
	}

	@Override
	public void setTime(int index, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
		setInZone(index, value, calendar);
	}

	@Override
	public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
		setInZone(index, value, calendar);
	}

	private void setInZone(int index, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
		bind(index, (value != null && calendar != null)
				? TemporalArguments.ofDate(value, TargetSqlType.ANY, calendar.getTimeZone()) : value);
	}

	/**
	 * Clears a parameter. Setters call this first, so that the previous value is not sent
	 * if the new one is refused.
	 */
	private void unset(int index) throws SQLException {
		checkOpen();
		if (index < 1 || index > this.arguments.length) {
			throw SqlExceptions
				.misuse("Parameter " + index + " is out of range: the statement has " + this.arguments.length);
		}
		BoundArgument previous = this.arguments[index - 1];
		this.boundSize -= (previous != null) ? previous.size : 0;
		this.arguments[index - 1] = null;
	}

	private void set(int index, BoundArgument argument) throws SQLException {
		// Allow twice the limit, because other parameters may still hold old values
		if (this.boundSize + argument.size > 2L * this.maxRequestSize) {
			throw DataApiErrors.requestTooLarge(this.boundSize + argument.size, this.maxRequestSize);
		}
		this.boundSize += argument.size;
		this.arguments[index - 1] = argument;
	}

	@Override
	public void clearParameters() throws SQLException {
		checkOpen();
		Arrays.fill(this.arguments, null);
		this.boundSize = 0;
	}

	private List<BoundArgument> bound() throws SQLException {
		List<BoundArgument> bound = new ArrayList<>(this.arguments.length);
		for (BoundArgument argument : this.arguments) {
			if (argument == null) {
				throw SqlExceptions.badParameter("Parameter " + (bound.size() + 1) + " has no value");
			}
			bound.add(argument);
		}
		return bound;
	}

	@Override
	public ResultSet executeQuery() throws SQLException {
		return query(this.sql, this.template.fill(bound()));
	}

	@Override
	public int executeUpdate() throws SQLException {
		return narrow(executeLargeUpdate());
	}

	@Override
	public long executeLargeUpdate() throws SQLException {
		return update(this.sql, this.template.fill(bound()));
	}

	@Override
	public boolean execute() throws SQLException {
		return run(this.sql, this.template.fill(bound()));
	}

	@Override
	public void addBatch() throws SQLException {
		checkOpen();
		List<BoundArgument> entry = bound();
		checkFits(this.sql.size() + this.boundSize, () -> this.template.fill(entry));
		this.batch.add(entry);
	}

	@Override
	public void addBatch(String sql) throws SQLException {
		throw SqlExceptions.misuse("A prepared statement's batch takes parameters, not other statements");
	}

	@Override
	public void clearBatch() throws SQLException {
		checkOpen();
		this.batch.clear();
	}

	@Override
	List<BatchStep> batchSteps() throws SQLException {
		List<List<BoundArgument>> entries = List.copyOf(this.batch);
		// A reply holds only the first key, and skipped rows make the others unknown
		boolean join = !this.wantsKeys && this.sql.kind() == StatementKind.UPDATE;
		MultiRowInsert insert = join ? MultiRowInsert.of(this.sql.text()) : null;
		return (insert != null) ? insert.pack(this.sql, entries, this.maxRequestSize)
				: entries.stream().map((entry) -> new BatchStep(this.sql, () -> this.template.fill(entry))).toList();
	}

	@Override
	public @Nullable ResultSetMetaData getMetaData() throws SQLException {
		ResultSet rows = getResultSet();
		return (rows != null) ? rows.getMetaData() : null;
	}

	@Override
	public ParameterMetaData getParameterMetaData() throws SQLException {
		checkOpen();
		return new UntypedParameters(this.arguments.length);
	}

}
