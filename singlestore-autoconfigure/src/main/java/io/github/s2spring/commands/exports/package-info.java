/**
 * The hidden commands that export tables to Apache Iceberg.
 */
@Internal
@NullMarked
package io.github.s2spring.commands.exports;

import org.jspecify.annotations.NullMarked;

import io.github.s2spring.Internal;
