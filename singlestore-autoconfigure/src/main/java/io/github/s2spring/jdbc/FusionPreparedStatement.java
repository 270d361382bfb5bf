package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionExecution;
import io.github.s2spring.internal.rowset.UntypedParameters;
import io.github.s2spring.internal.rowset.ValueBindingStatement;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * A prepared Fusion command. It never reaches the driver.
 */
final class FusionPreparedStatement extends FusionStatement implements ValueBindingStatement {

	private static final Object UNSET = new Object();

	private final FusionCommand command;

	private final String sql;

	private final List<@Nullable Object> values;

	private final List<List<@Nullable Object>> batch = new ArrayList<>();

	FusionPreparedStatement(FusionConnection connection, FusionCommand command, String sql) {
		super(connection, Connection::createStatement);
		this.command = command;
		this.sql = sql;
		this.values = new ArrayList<>(Collections.nCopies(FusionExecution.countPlaceholders(sql), UNSET));
	}

	@Override
	boolean isOnlyACommand() {
		return true;
	}

	@Override
	public void bind(int index, @Nullable Object value) throws SQLException {
		checkOpen();
		if (index < 1 || index > this.values.size()) {
			throw new SQLSyntaxErrorException("There is no placeholder " + index + ": this " + this.command
					+ " statement has " + this.values.size() + ". A ? in quotes or inside JSON is only text.", "07009");
		}
		this.values.set(index - 1, value);
	}

	@Override
	public void clearParameters() throws SQLException {
		checkOpen();
		Collections.fill(this.values, UNSET);
	}

	@Override
	public boolean execute() throws SQLException {
		return run(this.command, this.sql, boundValues()).resultSet() != null;
	}

	@Override
	public ResultSet executeQuery() throws SQLException {
		return run(this.command, this.sql, boundValues()).asResultSet();
	}

	@Override
	public int executeUpdate() throws SQLException {
		return run(this.command, this.sql, boundValues()).asUpdateCount();
	}

	@Override
	public long executeLargeUpdate() throws SQLException {
		return executeUpdate();
	}

	@Override
	public void addBatch() throws SQLException {
		checkOpen();
		this.batch.add(boundValues());
	}

	@Override
	public void clearBatch() throws SQLException {
		checkOpen();
		this.batch.clear();
	}

	@Override
	public int[] executeBatch() throws SQLException {
		List<List<@Nullable Object>> entries = List.copyOf(this.batch);
		clearBatch();
		return SequentialBatch.run(entries, (entry) -> run(this.command, this.sql, entry).asUpdateCount());
	}

	@Override
	public long[] executeLargeBatch() throws SQLException {
		return SequentialBatch.widen(executeBatch());
	}

	/**
	 * The columns are not known until the handler has run.
	 */
	@Override
	public @Nullable ResultSetMetaData getMetaData() throws SQLException {
		ResultSet resultSet = getResultSet();
		return (resultSet != null && !resultSet.isClosed()) ? resultSet.getMetaData() : null;
	}

	@Override
	public ParameterMetaData getParameterMetaData() throws SQLException {
		checkOpen();
		return new UntypedParameters(this.values.size());
	}

	@Override
	public int getResultSetType() {
		return ResultSet.TYPE_FORWARD_ONLY;
	}

	@Override
	public int getResultSetConcurrency() {
		return ResultSet.CONCUR_READ_ONLY;
	}

	@Override
	public int getResultSetHoldability() {
		return ResultSet.HOLD_CURSORS_OVER_COMMIT;
	}

	@Override
	public boolean isWrapperFor(Class<?> type) {
		return type.isInstance(this);
	}

	@Override
	public <T> T unwrap(Class<T> type) throws SQLException {
		return SqlExceptions.unwrap(this, type);
	}

	@Override
	public void addBatch(String otherSql) throws SQLException {
		throw takesNoSql();
	}

	@Override
	@Nullable FusionCommand route(String otherSql) throws SQLException {
		throw takesNoSql();
	}

	@Override
	public String toString() {
		return "FusionPreparedStatement (" + this.command + ")";
	}

	/**
	 * Returns the bound values, up to the last that was set. Trailing placeholders may be
	 * unset, since a {@code ?} inside a {@code <statement>} rule's text needs no value.
	 */
	private List<@Nullable Object> boundValues() throws SQLException {
		int end = this.values.size();
		while (end > 0 && UNSET.equals(this.values.get(end - 1))) {
			end--;
		}
		int unset = this.values.indexOf(UNSET);
		if (unset >= 0 && unset < end) {
			throw SqlExceptions
				.badParameter("No value is bound to placeholder " + (unset + 1) + " of " + this.command + ".");
		}
		return new ArrayList<>(this.values.subList(0, end));
	}

	private static SQLException takesNoSql() {
		return SqlExceptions.misuse("A prepared statement takes no other SQL. Use a Statement.");
	}

}
