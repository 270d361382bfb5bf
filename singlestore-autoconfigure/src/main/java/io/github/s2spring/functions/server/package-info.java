/**
 * Accepts connections from the database, and runs their batches within the limits.
 */
@Internal
@NullMarked
package io.github.s2spring.functions.server;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
