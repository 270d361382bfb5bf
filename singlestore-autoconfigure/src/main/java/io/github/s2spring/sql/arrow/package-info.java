/**
 * Results as Apache Arrow batches. Needs {@code org.apache.arrow:arrow-vector}.
 */
@NullMarked
package io.github.s2spring.sql.arrow;

import org.jspecify.annotations.NullMarked;
