package io.github.s2spring.ingest;

import org.springframework.dao.NonTransientDataAccessException;

/**
 * A load that is not atomic failed after it had committed rows, which stay in the table.
 * The cause is the failure itself.
 */
public final class PartialLoadException extends NonTransientDataAccessException {

	private static final long serialVersionUID = 1L;

	private final long committedRows;

	PartialLoadException(TableName table, long committedRows, RuntimeException cause) {
		super("The load into " + table + " failed after committing " + committedRows
				+ " rows of its source. Delete them, or leave them out, before loading again", cause);
		this.committedRows = committedRows;
	}

	/**
	 * Return how many rows of the source were committed, skipped ones included. On one
	 * connection they are its first rows, so a new load can resume after them. If the
	 * connection was lost during a commit, that commit's rows may be in the table too.
	 */
	public long committedRows() {
		return this.committedRows;
	}

}
