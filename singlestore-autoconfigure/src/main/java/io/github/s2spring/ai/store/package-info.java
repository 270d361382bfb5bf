/**
 * Spring AI's vector store on a vector index.
 */
@NullMarked
package io.github.s2spring.ai.store;

import org.jspecify.annotations.NullMarked;
