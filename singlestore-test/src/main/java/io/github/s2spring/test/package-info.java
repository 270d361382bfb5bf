/**
 * Databases for tests: an embedded server, the vendor's dev image, or a server of your
 * own.
 */
@NullMarked
package io.github.s2spring.test;

import org.jspecify.annotations.NullMarked;
