/**
 * Named collections of vectors, with search. Nothing here needs Spring AI.
 */
@NullMarked
package io.github.s2spring.ai.index;

import org.jspecify.annotations.NullMarked;
