/**
 * Interception of Fusion commands in JDBC.
 */
@NullMarked
package io.github.s2spring.jdbc;

import org.jspecify.annotations.NullMarked;
