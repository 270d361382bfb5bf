/**
 * A JDBC driver for SingleStore's HTTP Data API.
 */
@NullMarked
package io.github.s2spring.dataapi;

import org.jspecify.annotations.NullMarked;
