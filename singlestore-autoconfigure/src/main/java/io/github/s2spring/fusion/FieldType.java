package io.github.s2spring.fusion;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;

/**
 * The type of a column of a {@link FusionSQLResult}.
 */
public enum FieldType {

	/** A {@link String}, made from text, an enum, a UUID, a path or a URI. */
	STRING,

	/** A {@link Long}, made from any whole number that fits. */
	INTEGER,

	/** A {@link Double}, made from any number. */
	DOUBLE,

	/** A {@link BigDecimal}, made from any finite number. */
	DECIMAL,

	/** A {@link Boolean}. */
	BOOL,

	/** A {@link LocalDate}. */
	DATE,

	/** A {@link LocalDateTime} in UTC, cut to microseconds, made from any moment. */
	DATETIME,

	/**
	 * A {@link String}, made from JSON text or from any value that Jackson writes.
	 */
	JSON,

	/** A {@code byte[]}. */
	BLOB

}
