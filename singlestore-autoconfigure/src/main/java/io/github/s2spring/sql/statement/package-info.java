/**
 * Statements that the {@code sql} package builds, and checks of the connection that runs
 * them.
 */
@Internal
@NullMarked
package io.github.s2spring.sql.statement;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
