/**
 * The commands for stages, the personal and shared spaces, and custom models.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.files;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
