/**
 * Reading and writing SQL text, masking secrets, and making {@code SQLException}s.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.sql;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
