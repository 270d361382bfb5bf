/**
 * Interception of Fusion commands in JDBC, and the result set that serves their rows.
 */
@NullMarked
package io.github.s2spring.jdbc;

import org.jspecify.annotations.NullMarked;
