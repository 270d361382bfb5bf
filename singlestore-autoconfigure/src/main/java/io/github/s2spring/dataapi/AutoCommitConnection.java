package io.github.s2spring.dataapi;

import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The stateless part of a Data API connection: overloads, and the methods that refuse
 * transactions and server-side objects.
 */
abstract class AutoCommitConnection implements Connection {

	abstract void checkOpen() throws SQLException;

	@Override
	public void setAutoCommit(boolean autoCommit) throws SQLException {
		checkOpen();
		if (!autoCommit) {
			throw DataApiErrors.noTransactions();
		}
	}

	@Override
	public boolean getAutoCommit() throws SQLException {
		checkOpen();
		return true;
	}

	@Override
	public void commit() throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public void rollback() throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public void rollback(Savepoint savepoint) throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public Savepoint setSavepoint() throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public Savepoint setSavepoint(String name) throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public void releaseSavepoint(Savepoint savepoint) throws SQLException {
		throw DataApiErrors.noTransactions();
	}

	@Override
	public void setTransactionIsolation(int level) throws SQLException {
		// READ COMMITTED is accepted, because each statement sees only committed rows
		if (level != TRANSACTION_NONE && level != TRANSACTION_READ_COMMITTED) {
			throw DataApiErrors.noTransactions();
		}
	}

	@Override
	public int getTransactionIsolation() {
		return TRANSACTION_NONE;
	}

	@Override
	public Statement createStatement(int type, int concurrency) throws SQLException {
		checkCursor(type, concurrency);
		return createStatement();
	}

	@Override
	public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
		return createStatement(type, concurrency);
	}

	@Override
	public PreparedStatement prepareStatement(String sql) throws SQLException {
		return prepareStatement(sql, Statement.NO_GENERATED_KEYS);
	}

	@Override
	public PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
		checkCursor(type, concurrency);
		return prepareStatement(sql);
	}

	@Override
	public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
			throws SQLException {
		return prepareStatement(sql, type, concurrency);
	}

	@Override
	public PreparedStatement prepareStatement(String sql, int[] keyIndexes) throws SQLException {
		return prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
	}

	@Override
	public PreparedStatement prepareStatement(String sql, String[] keyNames) throws SQLException {
		return prepareStatement(sql, Statement.RETURN_GENERATED_KEYS);
	}

	private static void checkCursor(int type, int concurrency) throws SQLException {
		if (type != ResultSet.TYPE_FORWARD_ONLY || concurrency != ResultSet.CONCUR_READ_ONLY) {
			throw DataApiErrors.unsupported("scrollable or updatable result sets");
		}
	}

	@Override
	public CallableStatement prepareCall(String sql) throws SQLException {
		throw DataApiErrors.unsupported("callable statements: run CALL or ECHO as a prepared statement");
	}

	@Override
	public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
		return prepareCall(sql);
	}

	@Override
	public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability) throws SQLException {
		return prepareCall(sql);
	}

	@Override
	public String nativeSQL(String sql) {
		return sql;
	}

	@Override
	public @Nullable SQLWarning getWarnings() {
		return null;
	}

	@Override
	public void clearWarnings() {
	}

	@Override
	public Map<String, Class<?>> getTypeMap() {
		return new HashMap<>();
	}

	@Override
	public void setTypeMap(Map<String, Class<?>> map) throws SQLException {
		throw DataApiErrors.unsupported("type maps");
	}

	@Override
	public void setHoldability(int holdability) {
	}

	@Override
	public int getHoldability() {
		return ResultSet.HOLD_CURSORS_OVER_COMMIT;
	}

	@Override
	public void setSchema(@Nullable String schema) {
	}

	@Override
	public @Nullable String getSchema() {
		return null;
	}

	@Override
	public void setClientInfo(String name, @Nullable String value) {
	}

	@Override
	public void setClientInfo(Properties properties) {
	}

	@Override
	public @Nullable String getClientInfo(String name) {
		return null;
	}

	@Override
	public Properties getClientInfo() {
		return new Properties();
	}

	@Override
	public Clob createClob() throws SQLException {
		throw DataApiErrors.unsupported("createClob: bind a string or bytes");
	}

	@Override
	public Blob createBlob() throws SQLException {
		throw DataApiErrors.unsupported("createBlob: bind a string or bytes");
	}

	@Override
	public NClob createNClob() throws SQLException {
		throw DataApiErrors.unsupported("createNClob: bind a string or bytes");
	}

	@Override
	public SQLXML createSQLXML() throws SQLException {
		throw DataApiErrors.unsupported("createSQLXML: bind a string or bytes");
	}

	@Override
	public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
		throw DataApiErrors.unsupported("createArrayOf: bind a string or bytes");
	}

	@Override
	public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
		throw DataApiErrors.unsupported("createStruct: bind a string or bytes");
	}

	@Override
	public <T> T unwrap(Class<T> type) throws SQLException {
		return SqlExceptions.unwrap(this, type);
	}

	@Override
	public boolean isWrapperFor(Class<?> type) {
		return type.isInstance(this);
	}

}
