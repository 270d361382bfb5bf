/**
 * Starts, stops and watches SingleStore's pipelines. Begin with
 * {@link io.github.s2spring.ingest.pipelines.Pipelines}.
 */
@NullMarked
package io.github.s2spring.ingest.pipelines;

import org.jspecify.annotations.NullMarked;
