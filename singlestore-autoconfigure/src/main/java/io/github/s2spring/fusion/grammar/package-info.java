/**
 * Compiles grammar text to matchers, routes statements, and parses them to parameters.
 */
@Internal
@NullMarked
package io.github.s2spring.fusion.grammar;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
