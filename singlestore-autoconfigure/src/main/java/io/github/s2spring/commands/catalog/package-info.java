/**
 * The commands that describe the other commands.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.catalog;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
