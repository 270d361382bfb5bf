/**
 * Auto-configuration for external functions.
 */
@Internal
@NullMarked
package io.github.s2spring.autoconfigure.functions;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
