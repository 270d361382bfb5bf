package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.value.EmulatedType;

/**
 * What the front remembers of a table or view. A statement changes a copy, and publishes
 * that once the engine has agreed; a published table is never changed.
 */
final class TrackedTable {

	static final int LARGEST_CHARACTER = 4;

	/** Names the table's triggers, which keep their names when the table is renamed. */
	final long id;

	final List<TrackedColumn> columns = new ArrayList<>();

	/** The first column of each key that the engine was given, in lower case. */
	final Set<String> indexed = new HashSet<>();

	/** The auto-increment column in lower case, or empty. */
	String counter = "";

	List<String> primaryKey = List.of();

	@Nullable List<String> declaredShardKey;

	List<String> fullTextColumns = List.of();

	int characterSize = LARGEST_CHARACTER;

	boolean rowstore;

	boolean reference;

	boolean temporary;

	TrackedTable(long id) {
		this.id = id;
	}

	/**
	 * Return the record of a view or a table-valued function. It counts as a reference
	 * table, so that no rule about shard keys applies to it.
	 */
	static TrackedTable ofResult(List<TrackedColumn> columns) {
		TrackedTable table = new TrackedTable(0);
		table.reference = true;
		table.columns.addAll(columns);
		return table;
	}

	TrackedTable copy(long newId) {
		TrackedTable copy = new TrackedTable(newId);
		copy.columns.addAll(this.columns);
		copy.indexed.addAll(this.indexed);
		copy.counter = this.counter;
		copy.primaryKey = this.primaryKey;
		copy.declaredShardKey = this.declaredShardKey;
		copy.fullTextColumns = this.fullTextColumns;
		copy.characterSize = this.characterSize;
		copy.rowstore = this.rowstore;
		copy.reference = this.reference;
		copy.temporary = this.temporary;
		return copy;
	}

	/**
	 * Return the columns that decide a row's partition, in lower case.
	 */
	List<String> shardKey() {
		if (this.reference) {
			return List.of();
		}
		return (this.declaredShardKey != null) ? this.declaredShardKey : this.primaryKey;
	}

	/**
	 * Return the columns that an {@code INSERT} without a column list gives values to.
	 */
	List<TrackedColumn> writableColumns() {
		return this.columns.stream().filter((column) -> !column.isComputed()).toList();
	}

	int indexOf(String name) {
		for (int i = 0; i < this.columns.size(); i++) {
			if (this.columns.get(i).name().equalsIgnoreCase(name)) {
				return i;
			}
		}
		return -1;
	}

	@Nullable TrackedColumn column(String name) {
		int index = indexOf(name);
		return (index >= 0) ? this.columns.get(index) : null;
	}

	@Nullable EmulatedType typeOf(String name) {
		TrackedColumn column = column(name);
		return (column != null) ? column.type() : null;
	}

}
