/**
 * The threads, connections and result table of a parallel read.
 */
@Internal
@NullMarked
package io.github.s2spring.sql.parallel;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
