/**
 * An emulator of SingleStore's Management API.
 */
@NullMarked
package io.github.s2spring.test.management;

import org.jspecify.annotations.NullMarked;
