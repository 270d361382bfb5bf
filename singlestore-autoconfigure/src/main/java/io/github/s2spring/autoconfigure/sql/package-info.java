/**
 * Auto-configuration for SingleStore's own SQL and types.
 */
@NullMarked
package io.github.s2spring.autoconfigure.sql;

import org.jspecify.annotations.NullMarked;
