package io.github.s2spring.test.internal.dialect;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.value.ValueType;
import io.github.s2spring.test.internal.value.VectorType;

/**
 * What the front remembers of a column.
 *
 * @param name its name
 * @param type its type if the engine lacks it
 * @param length the characters or bytes that it can hold, or zero if it is not a string
 * @param characterSize the most bytes that a character takes
 * @param computation the SQL that computes it in a trigger, if it is a computed column
 * @param series whether it is the table's {@code SERIES TIMESTAMP}
 * @param stamped whether the engine sets it on every update
 */
record Column(String name, @Nullable ValueType type, int length, int characterSize, @Nullable String computation,
		boolean series, boolean stamped) {

	static Column of(String name, @Nullable ValueType type) {
		return new Column(name, type, (type != null) ? Integer.MAX_VALUE : 0, 4, null, false, false);
	}

	Column renamed(String newName) {
		return new Column(newName, this.type, this.length, this.characterSize, this.computation, this.series,
				this.stamped);
	}

	boolean isVector() {
		return this.type instanceof VectorType;
	}

	boolean isComputed() {
		return this.computation != null;
	}

}
