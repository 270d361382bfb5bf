/**
 * A tour of the starter, through {@code JdbcTemplate}.
 */
@NullMarked
package io.github.s2spring.sample.tour;

import org.jspecify.annotations.NullMarked;
