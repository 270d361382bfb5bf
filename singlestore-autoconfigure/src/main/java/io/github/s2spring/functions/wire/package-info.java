/**
 * The formats in which batches of rows travel, and the accounting of their memory.
 */
@Internal
@NullMarked
package io.github.s2spring.functions.wire;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
