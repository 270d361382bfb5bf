/**
 * Tables, scripts and the prompt.
 */
@NullMarked
package io.github.s2spring.sample.console;

import org.jspecify.annotations.NullMarked;
