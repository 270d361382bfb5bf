/**
 * Loads rows into tables in bulk. Start at {@link io.github.s2spring.ingest.BulkLoader}.
 */
@NullMarked
package io.github.s2spring.ingest;

import org.jspecify.annotations.NullMarked;
