/**
 * Auto-configuration for vector indexes, Spring AI's vector store and hosted models.
 */
@NullMarked
package io.github.s2spring.autoconfigure.ai;

import org.jspecify.annotations.NullMarked;
