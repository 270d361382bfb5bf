/**
 * What data libraries need to work with SingleStore and Fusion.
 */
@NullMarked
package io.github.s2spring.autoconfigure.data;

import org.jspecify.annotations.NullMarked;
