/**
 * The names and tags of the Micrometer observations of Fusion commands.
 */
@NullMarked
package io.github.s2spring.fusion.observation;

import org.jspecify.annotations.NullMarked;
