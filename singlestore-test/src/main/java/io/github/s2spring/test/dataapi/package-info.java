/**
 * A stand-in for SingleStore's HTTP Data API.
 */
@NullMarked
package io.github.s2spring.test.dataapi;

import org.jspecify.annotations.NullMarked;
