/**
 * The commands for notebook jobs.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.jobs;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
