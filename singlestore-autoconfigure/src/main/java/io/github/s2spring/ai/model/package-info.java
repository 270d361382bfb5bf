/**
 * Spring AI chat and embedding models for the models that SingleStore hosts.
 */
@NullMarked
package io.github.s2spring.ai.model;

import org.jspecify.annotations.NullMarked;
