/**
 * Bulk loading for Spring Batch.
 */
@NullMarked
package io.github.s2spring.ingest.batch;

import org.jspecify.annotations.NullMarked;
