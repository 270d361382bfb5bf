package io.github.s2spring.ingest;

/**
 * How far a load has come. Both numbers count rows of the source, skipped ones included.
 *
 * @param rows how many the server has dealt with
 * @param committedRows how many of those the load has committed, which is none inside the
 * caller's transaction
 */
public record LoadProgress(long rows, long committedRows) {

}
