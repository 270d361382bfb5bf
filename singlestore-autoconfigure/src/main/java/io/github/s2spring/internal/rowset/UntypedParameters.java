package io.github.s2spring.internal.rowset;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Describes placeholders of which only the number is known.
 */
public final class UntypedParameters implements ParameterMetaData {

	private final int count;

	public UntypedParameters(int count) {
		this.count = count;
	}

	@Override
	public int getParameterCount() {
		return this.count;
	}

	@Override
	public int isNullable(int index) {
		return parameterNullableUnknown;
	}

	@Override
	public boolean isSigned(int index) {
		return false;
	}

	@Override
	public int getPrecision(int index) {
		return 0;
	}

	@Override
	public int getScale(int index) {
		return 0;
	}

	@Override
	public int getParameterType(int index) {
		return Types.VARCHAR;
	}

	@Override
	public String getParameterTypeName(int index) {
		return "VARCHAR";
	}

	@Override
	public String getParameterClassName(int index) {
		return String.class.getName();
	}

	@Override
	public int getParameterMode(int index) {
		return parameterModeIn;
	}

	@Override
	public boolean isWrapperFor(Class<?> type) {
		return type.isInstance(this);
	}

	@Override
	public <T> T unwrap(Class<T> type) throws SQLException {
		return SqlExceptions.unwrap(this, type);
	}

}
