/**
 * Fusion SQL: commands that are declared by a grammar and run in the application. Start
 * at {@link io.github.s2spring.fusion.SQLHandler}.
 */
@NullMarked
package io.github.s2spring.fusion;

import org.jspecify.annotations.NullMarked;
