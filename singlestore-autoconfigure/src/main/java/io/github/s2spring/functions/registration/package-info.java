/**
 * Declares the external functions in the database.
 */
@Internal
@NullMarked
package io.github.s2spring.functions.registration;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
