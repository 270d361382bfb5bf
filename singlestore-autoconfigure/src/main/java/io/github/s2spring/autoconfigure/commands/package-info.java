/**
 * Auto-configuration of the built-in commands that use the Management API.
 */
@NullMarked
package io.github.s2spring.autoconfigure.commands;

import org.jspecify.annotations.NullMarked;
