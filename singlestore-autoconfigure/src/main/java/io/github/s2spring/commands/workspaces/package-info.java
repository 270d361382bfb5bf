/**
 * The commands for regions, workspace groups and workspaces.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.workspaces;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
