package io.github.s2spring.internal.rowset;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;

/**
 * The SQL type of a {@link ResultColumn}, described as Connector/J describes it. The
 * class beside each is what {@code getObject} gives. A cell may be a {@code String},
 * {@code Boolean}, {@code Long}, {@code BigInteger}, {@code Double}, {@code BigDecimal},
 * {@code byte[]}, {@code LocalDate}, {@code LocalDateTime} or {@code Duration}; decimals,
 * dates and times may also be left as the server's text.
 */
public enum ColumnType {

	/** Text of a fixed length. */
	CHAR(Types.CHAR, String.class, 255, 0),

	/** Text. */
	VARCHAR(Types.VARCHAR, String.class, 21844, 0),

	/** Long text. */
	TEXT(Types.LONGVARCHAR, String.class, Integer.MAX_VALUE, 0),

	/** A JSON document, as text. */
	JSON(Types.LONGVARCHAR, String.class, Integer.MAX_VALUE, 0),

	/** True or false, whose text is 1 or 0. */
	BOOLEAN(Types.BOOLEAN, Boolean.class, 1, 0),

	/** An 8-bit integer. */
	TINYINT(Types.TINYINT, Integer.class, 3, 0),

	/** A 16-bit integer. */
	SMALLINT(Types.SMALLINT, Integer.class, 5, 0),

	/** A 24-bit integer. */
	MEDIUMINT(Types.INTEGER, Integer.class, 7, 0),

	/** A 32-bit integer; an unsigned value beyond that is given as a {@code Long}. */
	INT(Types.INTEGER, Integer.class, 10, 0),

	/** A 64-bit integer; an unsigned value beyond that is a {@code BigInteger}. */
	BIGINT(Types.BIGINT, Long.class, 19, 0),

	/** A 64-bit integer that is known to be unsigned. */
	BIGINT_UNSIGNED(Types.BIGINT, BigInteger.class, 20, 0),

	/** A single-precision number. */
	FLOAT(Types.REAL, Float.class, 12, 0),

	/** A double-precision number. */
	DOUBLE(Types.DOUBLE, Double.class, 22, 0),

	/** An exact number. */
	DECIMAL(Types.DECIMAL, BigDecimal.class, 65, 30),

	/** A day. */
	DATE(Types.DATE, Date.class, 10, 0),

	/** A year, whose cell is a {@code Long}. */
	YEAR(Types.DATE, Date.class, 4, 0),

	/** A duration, or a time of day. */
	TIME(Types.TIME, Time.class, 17, 6),

	/** A date and time in the result set's zone. */
	DATETIME(Types.TIMESTAMP, LocalDateTime.class, 26, 6),

	/** As {@link #DATETIME}, but for what {@code getObject} gives. */
	TIMESTAMP(Types.TIMESTAMP, Timestamp.class, 26, 6),

	/** Bytes that read as a big-endian number. */
	BIT(Types.BIT, byte[].class, 64, 0),

	/** Bytes of a fixed length. */
	BINARY(Types.BINARY, byte[].class, 255, 0),

	/** Bytes. */
	VARBINARY(Types.VARBINARY, byte[].class, 65533, 0),

	/** Many bytes. */
	BLOB(Types.LONGVARBINARY, byte[].class, Integer.MAX_VALUE, 0),

	/** Anything else; {@code getObject} gives the cell as it is. */
	OTHER(Types.OTHER, Object.class, 0, 0);

	private final int jdbcType;

	final Class<?> javaType;

	final int precision;

	final int scale;

	ColumnType(int jdbcType, Class<?> javaType, int precision, int scale) {
		this.jdbcType = jdbcType;
		this.javaType = javaType;
		this.precision = precision;
		this.scale = scale;
	}

	/**
	 * Returns the constant of {@link Types}.
	 */
	public int jdbcType() {
		return this.jdbcType;
	}

}
