/**
 * Turns Java methods into SQL signatures, and into code that calls them for a batch.
 */
@Internal
@NullMarked
package io.github.s2spring.functions.binding;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
