package io.github.s2spring.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * A call of a stored procedure.
 */
final class DelegatingCallableStatement extends DelegatingPreparedStatement implements CallableStatement {

	private final CallableStatement call;

	DelegatingCallableStatement(FusionConnection connection, CallableStatement call) {
		super(connection, call);
		this.call = call;
	}

	@Override
	public void registerOutParameter(int parameterIndex, int sqlType) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType);
	}

	@Override
	public void registerOutParameter(int parameterIndex, int sqlType, int scale) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType, scale);
	}

	@Override
	public boolean wasNull() throws SQLException {
		return this.call.wasNull();
	}

	@Override
	public @Nullable String getString(int parameterIndex) throws SQLException {
		return this.call.getString(parameterIndex);
	}

	@Override
	public boolean getBoolean(int parameterIndex) throws SQLException {
		return this.call.getBoolean(parameterIndex);
	}

	@Override
	public byte getByte(int parameterIndex) throws SQLException {
		return this.call.getByte(parameterIndex);
	}

	@Override
	public short getShort(int parameterIndex) throws SQLException {
		return this.call.getShort(parameterIndex);
	}

	@Override
	public int getInt(int parameterIndex) throws SQLException {
		return this.call.getInt(parameterIndex);
	}

	@Override
	public long getLong(int parameterIndex) throws SQLException {
		return this.call.getLong(parameterIndex);
	}

	@Override
	public float getFloat(int parameterIndex) throws SQLException {
		return this.call.getFloat(parameterIndex);
	}

	@Override
	public double getDouble(int parameterIndex) throws SQLException {
		return this.call.getDouble(parameterIndex);
	}

	@Override
	@Deprecated
	public @Nullable BigDecimal getBigDecimal(int parameterIndex, int scale) throws SQLException {
		return this.call.getBigDecimal(parameterIndex, scale);
	}

	@Override
	public byte @Nullable [] getBytes(int parameterIndex) throws SQLException {
		return this.call.getBytes(parameterIndex);
	}

	@Override
	public @Nullable Date getDate(int parameterIndex) throws SQLException {
		return this.call.getDate(parameterIndex);
	}

	@Override
	public @Nullable Time getTime(int parameterIndex) throws SQLException {
		return this.call.getTime(parameterIndex);
	}

	@Override
	public @Nullable Timestamp getTimestamp(int parameterIndex) throws SQLException {
		return this.call.getTimestamp(parameterIndex);
	}

	@Override
	public @Nullable Object getObject(int parameterIndex) throws SQLException {
		return this.call.getObject(parameterIndex);
	}

	@Override
	public @Nullable BigDecimal getBigDecimal(int parameterIndex) throws SQLException {
		return this.call.getBigDecimal(parameterIndex);
	}

	@Override
	public @Nullable Object getObject(int parameterIndex, Map<String, Class<?>> map) throws SQLException {
		return this.call.getObject(parameterIndex, map);
	}

	@Override
	public @Nullable Ref getRef(int parameterIndex) throws SQLException {
		return this.call.getRef(parameterIndex);
	}

	@Override
	public @Nullable Blob getBlob(int parameterIndex) throws SQLException {
		return this.call.getBlob(parameterIndex);
	}

	@Override
	public @Nullable Clob getClob(int parameterIndex) throws SQLException {
		return this.call.getClob(parameterIndex);
	}

	@Override
	public @Nullable Array getArray(int parameterIndex) throws SQLException {
		return this.call.getArray(parameterIndex);
	}

	@Override
	public @Nullable Date getDate(int parameterIndex, Calendar cal) throws SQLException {
		return this.call.getDate(parameterIndex, cal);
	}

	@Override
	public @Nullable Time getTime(int parameterIndex, Calendar cal) throws SQLException {
		return this.call.getTime(parameterIndex, cal);
	}

	@Override
	public @Nullable Timestamp getTimestamp(int parameterIndex, Calendar cal) throws SQLException {
		return this.call.getTimestamp(parameterIndex, cal);
	}

	@Override
	public void registerOutParameter(int parameterIndex, int sqlType, String typeName) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType, typeName);
	}

	@Override
	public void registerOutParameter(String parameterName, int sqlType) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType);
	}

	@Override
	public void registerOutParameter(String parameterName, int sqlType, int scale) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType, scale);
	}

	@Override
	public void registerOutParameter(String parameterName, int sqlType, String typeName) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType, typeName);
	}

	@Override
	public @Nullable URL getURL(int parameterIndex) throws SQLException {
		return this.call.getURL(parameterIndex);
	}

	@Override
	public void setURL(String parameterName, URL val) throws SQLException {
		this.call.setURL(parameterName, val);
	}

	@Override
	public void setNull(String parameterName, int sqlType) throws SQLException {
		this.call.setNull(parameterName, sqlType);
	}

	@Override
	public void setBoolean(String parameterName, boolean x) throws SQLException {
		this.call.setBoolean(parameterName, x);
	}

	@Override
	public void setByte(String parameterName, byte x) throws SQLException {
		this.call.setByte(parameterName, x);
	}

	@Override
	public void setShort(String parameterName, short x) throws SQLException {
		this.call.setShort(parameterName, x);
	}

	@Override
	public void setInt(String parameterName, int x) throws SQLException {
		this.call.setInt(parameterName, x);
	}

	@Override
	public void setLong(String parameterName, long x) throws SQLException {
		this.call.setLong(parameterName, x);
	}

	@Override
	public void setFloat(String parameterName, float x) throws SQLException {
		this.call.setFloat(parameterName, x);
	}

	@Override
	public void setDouble(String parameterName, double x) throws SQLException {
		this.call.setDouble(parameterName, x);
	}

	@Override
	public void setBigDecimal(String parameterName, BigDecimal x) throws SQLException {
		this.call.setBigDecimal(parameterName, x);
	}

	@Override
	public void setString(String parameterName, String x) throws SQLException {
		this.call.setString(parameterName, x);
	}

	@Override
	public void setBytes(String parameterName, byte[] x) throws SQLException {
		this.call.setBytes(parameterName, x);
	}

	@Override
	public void setDate(String parameterName, Date x) throws SQLException {
		this.call.setDate(parameterName, x);
	}

	@Override
	public void setTime(String parameterName, Time x) throws SQLException {
		this.call.setTime(parameterName, x);
	}

	@Override
	public void setTimestamp(String parameterName, Timestamp x) throws SQLException {
		this.call.setTimestamp(parameterName, x);
	}

	@Override
	public void setAsciiStream(String parameterName, InputStream x, int length) throws SQLException {
		this.call.setAsciiStream(parameterName, x, length);
	}

	@Override
	public void setBinaryStream(String parameterName, InputStream x, int length) throws SQLException {
		this.call.setBinaryStream(parameterName, x, length);
	}

	@Override
	public void setObject(String parameterName, Object x, int targetSqlType, int scale) throws SQLException {
		this.call.setObject(parameterName, x, targetSqlType, scale);
	}

	@Override
	public void setObject(String parameterName, Object x, int targetSqlType) throws SQLException {
		this.call.setObject(parameterName, x, targetSqlType);
	}

	@Override
	public void setObject(String parameterName, Object x) throws SQLException {
		this.call.setObject(parameterName, x);
	}

	@Override
	public void setCharacterStream(String parameterName, Reader reader, int length) throws SQLException {
		this.call.setCharacterStream(parameterName, reader, length);
	}

	@Override
	public void setDate(String parameterName, Date x, Calendar cal) throws SQLException {
		this.call.setDate(parameterName, x, cal);
	}

	@Override
	public void setTime(String parameterName, Time x, Calendar cal) throws SQLException {
		this.call.setTime(parameterName, x, cal);
	}

	@Override
	public void setTimestamp(String parameterName, Timestamp x, Calendar cal) throws SQLException {
		this.call.setTimestamp(parameterName, x, cal);
	}

	@Override
	public void setNull(String parameterName, int sqlType, String typeName) throws SQLException {
		this.call.setNull(parameterName, sqlType, typeName);
	}

	@Override
	public @Nullable String getString(String parameterName) throws SQLException {
		return this.call.getString(parameterName);
	}

	@Override
	public boolean getBoolean(String parameterName) throws SQLException {
		return this.call.getBoolean(parameterName);
	}

	@Override
	public byte getByte(String parameterName) throws SQLException {
		return this.call.getByte(parameterName);
	}

	@Override
	public short getShort(String parameterName) throws SQLException {
		return this.call.getShort(parameterName);
	}

	@Override
	public int getInt(String parameterName) throws SQLException {
		return this.call.getInt(parameterName);
	}

	@Override
	public long getLong(String parameterName) throws SQLException {
		return this.call.getLong(parameterName);
	}

	@Override
	public float getFloat(String parameterName) throws SQLException {
		return this.call.getFloat(parameterName);
	}

	@Override
	public double getDouble(String parameterName) throws SQLException {
		return this.call.getDouble(parameterName);
	}

	@Override
	public byte @Nullable [] getBytes(String parameterName) throws SQLException {
		return this.call.getBytes(parameterName);
	}

	@Override
	public @Nullable Date getDate(String parameterName) throws SQLException {
		return this.call.getDate(parameterName);
	}

	@Override
	public @Nullable Time getTime(String parameterName) throws SQLException {
		return this.call.getTime(parameterName);
	}

	@Override
	public @Nullable Timestamp getTimestamp(String parameterName) throws SQLException {
		return this.call.getTimestamp(parameterName);
	}

	@Override
	public @Nullable Object getObject(String parameterName) throws SQLException {
		return this.call.getObject(parameterName);
	}

	@Override
	public @Nullable BigDecimal getBigDecimal(String parameterName) throws SQLException {
		return this.call.getBigDecimal(parameterName);
	}

	@Override
	public @Nullable Object getObject(String parameterName, Map<String, Class<?>> map) throws SQLException {
		return this.call.getObject(parameterName, map);
	}

	@Override
	public @Nullable Ref getRef(String parameterName) throws SQLException {
		return this.call.getRef(parameterName);
	}

	@Override
	public @Nullable Blob getBlob(String parameterName) throws SQLException {
		return this.call.getBlob(parameterName);
	}

	@Override
	public @Nullable Clob getClob(String parameterName) throws SQLException {
		return this.call.getClob(parameterName);
	}

	@Override
	public @Nullable Array getArray(String parameterName) throws SQLException {
		return this.call.getArray(parameterName);
	}

	@Override
	public @Nullable Date getDate(String parameterName, Calendar cal) throws SQLException {
		return this.call.getDate(parameterName, cal);
	}

	@Override
	public @Nullable Time getTime(String parameterName, Calendar cal) throws SQLException {
		return this.call.getTime(parameterName, cal);
	}

	@Override
	public @Nullable Timestamp getTimestamp(String parameterName, Calendar cal) throws SQLException {
		return this.call.getTimestamp(parameterName, cal);
	}

	@Override
	public @Nullable URL getURL(String parameterName) throws SQLException {
		return this.call.getURL(parameterName);
	}

	@Override
	public @Nullable RowId getRowId(int parameterIndex) throws SQLException {
		return this.call.getRowId(parameterIndex);
	}

	@Override
	public @Nullable RowId getRowId(String parameterName) throws SQLException {
		return this.call.getRowId(parameterName);
	}

	@Override
	public void setRowId(String parameterName, RowId x) throws SQLException {
		this.call.setRowId(parameterName, x);
	}

	@Override
	public void setNString(String parameterName, String value) throws SQLException {
		this.call.setNString(parameterName, value);
	}

	@Override
	public void setNCharacterStream(String parameterName, Reader value, long length) throws SQLException {
		this.call.setNCharacterStream(parameterName, value, length);
	}

	@Override
	public void setNClob(String parameterName, NClob value) throws SQLException {
		this.call.setNClob(parameterName, value);
	}

	@Override
	public void setClob(String parameterName, Reader reader, long length) throws SQLException {
		this.call.setClob(parameterName, reader, length);
	}

	@Override
	public void setBlob(String parameterName, InputStream inputStream, long length) throws SQLException {
		this.call.setBlob(parameterName, inputStream, length);
	}

	@Override
	public void setNClob(String parameterName, Reader reader, long length) throws SQLException {
		this.call.setNClob(parameterName, reader, length);
	}

	@Override
	public @Nullable NClob getNClob(int parameterIndex) throws SQLException {
		return this.call.getNClob(parameterIndex);
	}

	@Override
	public @Nullable NClob getNClob(String parameterName) throws SQLException {
		return this.call.getNClob(parameterName);
	}

	@Override
	public void setSQLXML(String parameterName, SQLXML xmlObject) throws SQLException {
		this.call.setSQLXML(parameterName, xmlObject);
	}

	@Override
	public @Nullable SQLXML getSQLXML(int parameterIndex) throws SQLException {
		return this.call.getSQLXML(parameterIndex);
	}

	@Override
	public @Nullable SQLXML getSQLXML(String parameterName) throws SQLException {
		return this.call.getSQLXML(parameterName);
	}

	@Override
	public @Nullable String getNString(int parameterIndex) throws SQLException {
		return this.call.getNString(parameterIndex);
	}

	@Override
	public @Nullable String getNString(String parameterName) throws SQLException {
		return this.call.getNString(parameterName);
	}

	@Override
	public @Nullable Reader getNCharacterStream(int parameterIndex) throws SQLException {
		return this.call.getNCharacterStream(parameterIndex);
	}

	@Override
	public @Nullable Reader getNCharacterStream(String parameterName) throws SQLException {
		return this.call.getNCharacterStream(parameterName);
	}

	@Override
	public @Nullable Reader getCharacterStream(int parameterIndex) throws SQLException {
		return this.call.getCharacterStream(parameterIndex);
	}

	@Override
	public @Nullable Reader getCharacterStream(String parameterName) throws SQLException {
		return this.call.getCharacterStream(parameterName);
	}

	@Override
	public void setBlob(String parameterName, Blob x) throws SQLException {
		this.call.setBlob(parameterName, x);
	}

	@Override
	public void setClob(String parameterName, Clob x) throws SQLException {
		this.call.setClob(parameterName, x);
	}

	@Override
	public void setAsciiStream(String parameterName, InputStream x, long length) throws SQLException {
		this.call.setAsciiStream(parameterName, x, length);
	}

	@Override
	public void setBinaryStream(String parameterName, InputStream x, long length) throws SQLException {
		this.call.setBinaryStream(parameterName, x, length);
	}

	@Override
	public void setCharacterStream(String parameterName, Reader reader, long length) throws SQLException {
		this.call.setCharacterStream(parameterName, reader, length);
	}

	@Override
	public void setAsciiStream(String parameterName, InputStream x) throws SQLException {
		this.call.setAsciiStream(parameterName, x);
	}

	@Override
	public void setBinaryStream(String parameterName, InputStream x) throws SQLException {
		this.call.setBinaryStream(parameterName, x);
	}

	@Override
	public void setCharacterStream(String parameterName, Reader reader) throws SQLException {
		this.call.setCharacterStream(parameterName, reader);
	}

	@Override
	public void setNCharacterStream(String parameterName, Reader value) throws SQLException {
		this.call.setNCharacterStream(parameterName, value);
	}

	@Override
	public void setClob(String parameterName, Reader reader) throws SQLException {
		this.call.setClob(parameterName, reader);
	}

	@Override
	public void setBlob(String parameterName, InputStream inputStream) throws SQLException {
		this.call.setBlob(parameterName, inputStream);
	}

	@Override
	public void setNClob(String parameterName, Reader reader) throws SQLException {
		this.call.setNClob(parameterName, reader);
	}

	@Override
	public <T> @Nullable T getObject(int parameterIndex, Class<T> type) throws SQLException {
		return this.call.getObject(parameterIndex, type);
	}

	@Override
	public <T> @Nullable T getObject(String parameterName, Class<T> type) throws SQLException {
		return this.call.getObject(parameterName, type);
	}

	@Override
	public void setObject(String parameterName, Object x, SQLType targetSqlType, int scaleOrLength)
			throws SQLException {
		this.call.setObject(parameterName, x, targetSqlType, scaleOrLength);
	}

	@Override
	public void setObject(String parameterName, Object x, SQLType targetSqlType) throws SQLException {
		this.call.setObject(parameterName, x, targetSqlType);
	}

	@Override
	public void registerOutParameter(int parameterIndex, SQLType sqlType) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType);
	}

	@Override
	public void registerOutParameter(int parameterIndex, SQLType sqlType, int scale) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType, scale);
	}

	@Override
	public void registerOutParameter(int parameterIndex, SQLType sqlType, String typeName) throws SQLException {
		this.call.registerOutParameter(parameterIndex, sqlType, typeName);
	}

	@Override
	public void registerOutParameter(String parameterName, SQLType sqlType) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType);
	}

	@Override
	public void registerOutParameter(String parameterName, SQLType sqlType, int scale) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType, scale);
	}

	@Override
	public void registerOutParameter(String parameterName, SQLType sqlType, String typeName) throws SQLException {
		this.call.registerOutParameter(parameterName, sqlType, typeName);
	}

}
