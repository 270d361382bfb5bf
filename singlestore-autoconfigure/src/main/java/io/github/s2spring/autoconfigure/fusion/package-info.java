/**
 * Auto-configuration for Fusion SQL.
 */
@NullMarked
package io.github.s2spring.autoconfigure.fusion;

import org.jspecify.annotations.NullMarked;
