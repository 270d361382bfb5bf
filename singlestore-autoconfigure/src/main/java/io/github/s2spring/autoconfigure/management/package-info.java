/**
 * Auto-configuration of the Management API client, and secrets as configuration.
 */
@NullMarked
package io.github.s2spring.autoconfigure.management;

import org.jspecify.annotations.NullMarked;
