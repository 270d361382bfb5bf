package io.github.s2spring.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;
import io.github.s2spring.internal.rowset.RowResultSet;

/**
 * A Fusion result as JDBC shows it: one result set, or else an update count of 0.
 */
final class CommandOutcome {

	private final RowResultSet resultSet;

	private boolean hasRows;

	private boolean consumed;

	CommandOutcome(Statement statement, FusionSQLResult result) {
		List<ResultColumn> columns = new ArrayList<>(result.fields().size());
		for (FusionSQLResult.Field field : result.fields()) {
			columns.add(ResultColumn.of(field.name(), columnType(field.type())));
		}
		this.resultSet = RowResultSet.of(statement, columns, result.rows());
		this.hasRows = !columns.isEmpty();
	}

	/**
	 * For a command that has failed or has not yet run: no rows, and no count.
	 */
	static CommandOutcome none(Statement statement) {
		CommandOutcome outcome = new CommandOutcome(statement, FusionSQLResult.empty());
		outcome.consumed = true;
		return outcome;
	}

	static ResultSet noGeneratedKeys(Statement statement) {
		return RowResultSet.of(statement, List.of(ResultColumn.of("GENERATED_KEY", ColumnType.BIGINT)), List.of());
	}

	/**
	 * For {@code executeQuery}, which gives an empty result set for no result.
	 */
	ResultSet asResultSet() {
		this.hasRows = true;
		return this.resultSet;
	}

	/**
	 * For {@code executeUpdate}. The command has run by now, so having rows is no
	 * failure.
	 */
	int asUpdateCount() {
		this.hasRows = false;
		return 0;
	}

	@Nullable ResultSet resultSet() {
		return (this.hasRows && !this.consumed) ? this.resultSet : null;
	}

	int updateCount() {
		return (this.hasRows || this.consumed) ? -1 : 0;
	}

	void moveOn(int current) throws SQLException {
		if (current == Statement.CLOSE_ALL_RESULTS || (current != Statement.KEEP_CURRENT_RESULT && !this.consumed)) {
			release();
		}
		this.consumed = true;
	}

	void release() throws SQLException {
		this.resultSet.release();
	}

	private static ColumnType columnType(FieldType type) {
		return switch (type) {
			case STRING -> ColumnType.VARCHAR;
			case INTEGER -> ColumnType.BIGINT;
			case DOUBLE -> ColumnType.DOUBLE;
			case DECIMAL -> ColumnType.DECIMAL;
			case BOOL -> ColumnType.BOOLEAN;
			case DATE -> ColumnType.DATE;
			case DATETIME -> ColumnType.DATETIME;
			case JSON -> ColumnType.JSON;
			case BLOB -> ColumnType.BLOB;
		};
	}

}
