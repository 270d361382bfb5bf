/**
 * Translates SingleStore's SQL for the embedded engine. Not for users.
 */
@NullMarked
package io.github.s2spring.test.internal.dialect;

import org.jspecify.annotations.NullMarked;
