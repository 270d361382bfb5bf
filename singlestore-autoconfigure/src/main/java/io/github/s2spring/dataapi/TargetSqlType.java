package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.sql.Types;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The SQL types of {@code setObject}, grouped by the conversion that they ask for.
 */
enum TargetSqlType {

	ANY, TEXT, BIT, BOOLEAN, INT, BIGINT, FLOAT, DOUBLE, DECIMAL, DATE, TIME, TIMESTAMP;

	static TargetSqlType of(int type) {
		return switch (type) {
			case Types.CHAR, Types.NCHAR, Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR,
					Types.CLOB, Types.NCLOB, Types.SQLXML, Types.DATALINK ->
				TEXT;
			case Types.BIT -> BIT;
			case Types.BOOLEAN -> BOOLEAN;
			case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> INT;
			case Types.BIGINT -> BIGINT;
			case Types.REAL -> FLOAT;
			case Types.FLOAT, Types.DOUBLE -> DOUBLE;
			case Types.DECIMAL, Types.NUMERIC -> DECIMAL;
			case Types.DATE -> DATE;
			case Types.TIME, Types.TIME_WITH_TIMEZONE -> TIME;
			case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP;
			default -> ANY;
		};
	}

	boolean isNumber() {
		return this != ANY && this != TEXT && !isTemporal();
	}

	boolean isTemporal() {
		return this == DATE || this == TIME || this == TIMESTAMP;
	}

	SQLException refuse(Object value) {
		return SqlExceptions
			.misuse("A " + value.getClass().getTypeName() + " parameter cannot be converted to " + this);
	}

}
