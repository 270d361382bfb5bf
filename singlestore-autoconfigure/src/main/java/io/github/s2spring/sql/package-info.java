/**
 * SingleStore's own SQL and types, on top of Spring JDBC.
 */
@NullMarked
package io.github.s2spring.sql;

import org.jspecify.annotations.NullMarked;
