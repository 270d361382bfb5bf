/**
 * Auto-configuration of the health indicator and the gauges for pipelines.
 */
@NullMarked
package io.github.s2spring.autoconfigure.pipelines;

import org.jspecify.annotations.NullMarked;
