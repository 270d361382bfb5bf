package io.github.s2spring.dataapi;

import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.jdbc.UntypedParameters;
import io.github.s2spring.jdbc.ValueBindingStatement;

/**
 * A statement with parameters. Nothing is prepared on the server.
 */
final class DataApiPreparedStatement extends DataApiStatement implements ValueBindingStatement {

	private final List<List<Argument>> batch = new ArrayList<>();

	private final DriverSettings settings;

	private final String sql;

	private final StatementKind kind;

	private final SqlTemplate template;

	private final @Nullable Argument[] arguments;

	private final boolean wantsKeys;

	DataApiPreparedStatement(DataApiConnection connection, String sql, boolean wantsKeys) throws SQLException {
		super(connection);
		this.settings = connection.settings();
		this.sql = sql;
		this.kind = StatementKind.of(sql);
		this.template = new SqlTemplate(sql);
		this.arguments = new Argument[this.template.parameterCount()];
		this.wantsKeys = wantsKeys;
	}

	@Override
	public void bind(int index, @Nullable Object value) throws SQLException {
		checkOpen();
		if (index < 1 || index > this.arguments.length) {
			throw Errors.misuse("Parameter " + index + " is out of range: the statement has " + this.arguments.length);
		}
		this.arguments[index - 1] = Argument.of(value, this.settings);
	}

	@Override
	public void clearParameters() {
		Arrays.fill(this.arguments, null);
	}

	private List<Argument> bound() throws SQLException {
		List<Argument> bound = new ArrayList<>(this.arguments.length);
		for (Argument argument : this.arguments) {
			if (argument == null) {
				throw new SQLException("Parameter " + (bound.size() + 1) + " has no value", "07001");
			}
			bound.add(argument);
		}
		return bound;
	}

	@Override
	public ResultSet executeQuery() throws SQLException {
		return query(this.kind, this.template.fill(bound()));
	}

	@Override
	public int executeUpdate() throws SQLException {
		return narrow(executeLargeUpdate());
	}

	@Override
	public long executeLargeUpdate() throws SQLException {
		return update(this.kind, this.template.fill(bound()));
	}

	@Override
	public boolean execute() throws SQLException {
		return run(this.kind, this.template.fill(bound()));
	}

	@Override
	public void addBatch() throws SQLException {
		checkOpen();
		this.batch.add(bound());
	}

	@Override
	public void addBatch(String sql) throws SQLException {
		throw Errors.misuse("A prepared statement's batch takes parameters, not other statements");
	}

	@Override
	public void clearBatch() {
		this.batch.clear();
	}

	@Override
	List<BatchStep> batchSteps() {
		// A reply holds one key, and the others need not follow from it
		MultiRowInsert insert = this.wantsKeys ? null : MultiRowInsert.of(this.sql);
		return (insert != null) ? insert.pack(this.batch)
				: this.batch.stream().map(this.template::fill).map(BatchStep::new).toList();
	}

	@Override
	public @Nullable ResultSetMetaData getMetaData() throws SQLException {
		ResultSet rows = getResultSet();
		return (rows != null && !rows.isClosed()) ? rows.getMetaData() : null;
	}

	@Override
	public ParameterMetaData getParameterMetaData() throws SQLException {
		checkOpen();
		return new UntypedParameters(this.arguments.length);
	}

}
