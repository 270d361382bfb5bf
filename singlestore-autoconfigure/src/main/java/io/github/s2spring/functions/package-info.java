/**
 * External functions: bean methods that SingleStore calls with batches of rows.
 */
@NullMarked
package io.github.s2spring.functions;

import org.jspecify.annotations.NullMarked;
