/**
 * Support for Spring Boot's test slices.
 */
@NullMarked
package io.github.s2spring.autoconfigure.slice;

import org.jspecify.annotations.NullMarked;
