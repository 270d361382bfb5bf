/**
 * The commands for clusters, starter clusters and projects.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.clusters;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
