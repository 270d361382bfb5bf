/**
 * A result set over plain Java values, and the other parts of JDBC that Fusion and the
 * Data API driver both implement.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.rowset;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
