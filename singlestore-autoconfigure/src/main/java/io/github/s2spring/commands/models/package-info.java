/**
 * The commands for hosted inference models.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.models;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
