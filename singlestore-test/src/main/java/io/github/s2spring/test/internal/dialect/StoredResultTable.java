package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The stored result of a query, which clients read by partition.
 */
final class StoredResultTable {

	private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

	final ClientSession creator;

	/** The engine's table that holds the rows. */
	final QualifiedName storage;

	/** The SQL for a row's partition. */
	final String partition;

	final TrackedTable columns = new TrackedTable(0);

	private final boolean materialized;

	private final Set<Integer> asked = ConcurrentHashMap.newKeySet();

	StoredResultTable(ClientSession creator, QualifiedName storage, String partition, boolean materialized) {
		this.creator = creator;
		this.storage = storage;
		this.partition = partition;
		this.materialized = materialized;
	}

	/**
	 * Unless the table is materialized, a partition can be read once, and nobody gets
	 * rows until every partition has been asked for.
	 */
	void awaitTurn(ClientSession reader, QualifiedName name, List<Integer> partitions) {
		if (this.materialized) {
			return;
		}
		reader.interrupted = false;
		for (int partition : partitions) {
			if (!this.asked.add(partition)) {
				throw SqlError.invalid("Partition " + partition + " of result table '" + name.object()
						+ "' has been read already. To read it again, create a MATERIALIZED RESULT TABLE");
			}
		}
		while (this.asked.size() < ServerState.PARTITIONS) {
			if (reader.interrupted) {
				throw new SqlError(1317, "70100", "Query execution was interrupted");
			}
			ResultTableStatements.existing(reader, name);
			reader.engine.checkConnected();
			LockSupport.parkNanos(POLL_NANOS);
		}
	}

}
