/**
 * Addresses, HTTP clients, and bodies that stream with an idle timeout.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.http;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
