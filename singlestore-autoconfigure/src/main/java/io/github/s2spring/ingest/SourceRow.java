package io.github.s2spring.ingest;

import org.jspecify.annotations.Nullable;

/**
 * A row that waits to be sent as parameters.
 *
 * @param number its position in the source, counted from 1
 * @param original the object that the source gave, kept only if bad rows are reported
 */
@SuppressWarnings("ArrayRecordComponent")
record SourceRow(long number, @Nullable Object original, @Nullable Object[] values) {

	/**
	 * Copies the values and their bytes, since the source may reuse its buffers.
	 */
	static SourceRow copyOf(long number, @Nullable Object original, @Nullable Object[] values) {
		@Nullable Object[] copy = values.clone();
		for (int i = 0; i < copy.length; i++) {
			if (copy[i] instanceof byte[] bytes) {
				copy[i] = bytes.clone();
			}
		}
		return new SourceRow(number, original, copy);
	}

}
