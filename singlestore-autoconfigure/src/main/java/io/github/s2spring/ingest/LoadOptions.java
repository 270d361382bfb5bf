package io.github.s2spring.ingest;

import java.util.List;
import java.util.function.Consumer;

import org.jspecify.annotations.Nullable;

/**
 * The options of a {@link BulkLoad}, which changes only a copy that it has just made.
 */
final class LoadOptions {

	final TableName table;

	/** Empty to take the columns from the rows. */
	List<String> columns = List.of();

	OnDuplicate onDuplicate = OnDuplicate.FAIL;

	String assignments = "";

	@Nullable Consumer<? super RejectedRow> badRows;

	/** Zero to commit only at the end. */
	long commitInterval;

	int connections = 1;

	boolean compressed;

	boolean insertsOnly;

	Consumer<? super LoadProgress> progress = (progress) -> {
	};

	LoadOptions(TableName table) {
		this.table = table;
	}

	LoadOptions copy() {
		LoadOptions copy = new LoadOptions(this.table);
		copy.columns = this.columns;
		copy.onDuplicate = this.onDuplicate;
		copy.assignments = this.assignments;
		copy.badRows = this.badRows;
		copy.commitInterval = this.commitInterval;
		copy.connections = this.connections;
		copy.compressed = this.compressed;
		copy.insertsOnly = this.insertsOnly;
		copy.progress = this.progress;
		return copy;
	}

	boolean allowLoadData() {
		return !this.insertsOnly && this.badRows == null && this.onDuplicate != OnDuplicate.UPDATE;
	}

	boolean skipRows() {
		return this.badRows != null || this.onDuplicate == OnDuplicate.SKIP;
	}

	boolean commitEarly() {
		return this.commitInterval > 0 || this.connections > 1;
	}

	/**
	 * What becomes of a row whose key is taken.
	 */
	enum OnDuplicate {

		FAIL, REPLACE, SKIP, UPDATE

	}

}
