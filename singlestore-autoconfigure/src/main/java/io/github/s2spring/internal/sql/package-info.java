/**
 * Reading SQL text, for every package that has to.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.sql;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
