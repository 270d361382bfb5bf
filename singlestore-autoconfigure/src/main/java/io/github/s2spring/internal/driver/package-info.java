/**
 * From connection options to a JDBC URL that a driver takes: URL parsing, TLS, sign-in,
 * and what the drivers lack.
 */
@Internal
@NullMarked
package io.github.s2spring.internal.driver;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
