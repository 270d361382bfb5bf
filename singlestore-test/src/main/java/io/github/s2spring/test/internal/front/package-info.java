/**
 * The MySQL protocol between clients and the embedded engine. Not for users.
 */
@NullMarked
package io.github.s2spring.test.internal.front;

import org.jspecify.annotations.NullMarked;
