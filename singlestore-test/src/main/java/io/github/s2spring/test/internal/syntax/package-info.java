/**
 * SQL as tokens that can be edited and written back. Not for users.
 */
@NullMarked
package io.github.s2spring.test.internal.syntax;

import org.jspecify.annotations.NullMarked;
