/**
 * The command line, and stand-ins for what is not configured.
 */
@NullMarked
package io.github.s2spring.sample.launch;

import org.jspecify.annotations.NullMarked;
