/**
 * What the built-in commands share. Each family of commands has a subpackage.
 */
@Internal
@NullMarked
package io.github.s2spring.commands;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
