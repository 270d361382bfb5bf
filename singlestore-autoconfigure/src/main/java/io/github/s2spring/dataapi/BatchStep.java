package io.github.s2spring.dataapi;

import java.sql.Statement;
import java.util.function.Supplier;

/**
 * One request of a batch.
 *
 * @param sql the statement, as the caller gave it
 * @param body builds the request, just before it is sent
 * @param entries how many of the batch's entries it carries
 * @param oneRowEach whether success means that each of several entries changed one row
 */
record BatchStep(CheckedSql sql, Supplier<DataApiRequest> body, int entries, boolean oneRowEach) {

	BatchStep(CheckedSql sql, Supplier<DataApiRequest> body) {
		this(sql, body, 1, false);
	}

	long countOfEachEntry(long rowsAffected) {
		if (this.entries == 1) {
			return rowsAffected;
		}
		return (this.oneRowEach && rowsAffected == this.entries) ? 1 : Statement.SUCCESS_NO_INFO;
	}

}
