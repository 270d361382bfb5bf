package io.github.s2spring.ingest;

/**
 * What a load did.
 *
 * @param rows how many rows the table took, as new rows, replacements or updates
 * @param skippedRows how many were left out as duplicates or bad rows
 * @param method how they were sent
 */
public record LoadResult(long rows, long skippedRows, LoadMethod method) {

}
