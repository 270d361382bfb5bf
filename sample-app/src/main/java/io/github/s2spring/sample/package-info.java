/**
 * The application and its Fusion commands: the part to copy.
 */
@NullMarked
package io.github.s2spring.sample;

import org.jspecify.annotations.NullMarked;
