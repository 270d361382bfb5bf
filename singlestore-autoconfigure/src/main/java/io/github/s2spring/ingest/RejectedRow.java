package io.github.s2spring.ingest;

import java.sql.SQLException;

/**
 * A row that {@link BulkLoad#skipBadRows} left out.
 *
 * @param number its position in the source, counted from 1
 * @param row the object that the source gave
 * @param error why it was refused. The server's message may quote one of its values.
 */
public record RejectedRow(long number, Object row, SQLException error) {

	/**
	 * Shows the position and the SQLState, and nothing of the row.
	 */
	@Override
	public String toString() {
		return "RejectedRow[number=" + this.number + ", sqlState=" + this.error.getSQLState() + "]";
	}

}
