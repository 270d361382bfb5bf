package io.github.s2spring.test.internal.dialect;

import java.util.Set;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * What the front remembers of a column.
 *
 * @param name its name
 * @param type its type if the engine lacks it
 * @param length the characters or bytes that it can hold, or zero if it is not a string
 * @param keyBytes the most bytes that a character takes in a key, or the whole value if
 * it is not a string
 * @param computation how it is computed, if it is a computed column
 * @param series whether it is the table's {@code SERIES TIMESTAMP}
 * @param stamped whether the engine sets it on every update
 */
record TrackedColumn(String name, @Nullable EmulatedType type, int length, int keyBytes,
		@Nullable Computation computation, boolean series, boolean stamped) {

	static TrackedColumn of(String name, @Nullable EmulatedType type) {
		return new TrackedColumn(name, type, (type != null) ? Integer.MAX_VALUE : 0, 4, null, false, false);
	}

	TrackedColumn renamed(String newName) {
		return new TrackedColumn(newName, this.type, this.length, this.keyBytes, this.computation, this.series,
				this.stamped);
	}

	TrackedColumn ofAnyLength() {
		return new TrackedColumn(this.name, this.type, Integer.MAX_VALUE, this.keyBytes, this.computation, this.series,
				this.stamped);
	}

	TrackedColumn computedBy(Computation newComputation) {
		return new TrackedColumn(this.name, this.type, this.length, this.keyBytes, newComputation, this.series, false);
	}

	/**
	 * Return the column as a query gives it, with only its values and their type.
	 */
	TrackedColumn asResult() {
		return new TrackedColumn(this.name, this.type, this.length, this.keyBytes, null, this.series, false);
	}

	boolean isVector() {
		return this.type instanceof PackedVectorType;
	}

	boolean isComputed() {
		return this.computation != null;
	}

	/**
	 * How a trigger computes a column.
	 *
	 * @param sql the value for the new row
	 * @param inputs the columns that it reads, in lower case
	 */
	record Computation(String sql, Set<String> inputs) {

	}

}
