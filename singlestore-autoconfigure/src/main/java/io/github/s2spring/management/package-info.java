/**
 * A client for the SingleStore Management API. Start at
 * {@link io.github.s2spring.management.ManagementClient}.
 */
@NullMarked
package io.github.s2spring.management;

import org.jspecify.annotations.NullMarked;
