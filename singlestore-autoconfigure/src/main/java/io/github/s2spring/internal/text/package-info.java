/**
 * Checking and masking text, for every package that sends or shows some.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.text;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
