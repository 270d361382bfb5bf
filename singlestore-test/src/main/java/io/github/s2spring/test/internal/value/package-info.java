/**
 * The values that SingleStore has and the embedded engine lacks. Not for users.
 */
@NullMarked
package io.github.s2spring.test.internal.value;

import org.jspecify.annotations.NullMarked;
