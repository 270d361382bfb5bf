package io.github.s2spring.dataapi;

import java.sql.Statement;

/**
 * One request of a batch.
 *
 * @param body what is sent
 * @param entries how many of the batch's entries it carries
 * @param oneRowEach whether success means that each of several entries changed one row
 */
record BatchStep(RequestBody body, int entries, boolean oneRowEach) {

	BatchStep(RequestBody body) {
		this(body, 1, false);
	}

	long countOfEachEntry(long rowsAffected) {
		if (this.entries == 1) {
			return rowsAffected;
		}
		return (this.oneRowEach && rowsAffected == this.entries) ? 1 : Statement.SUCCESS_NO_INFO;
	}

}
