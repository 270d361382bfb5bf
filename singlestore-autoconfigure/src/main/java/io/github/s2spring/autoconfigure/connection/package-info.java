/**
 * Connects Boot to SingleStore from the {@code singlestoredb.*} properties.
 */
@NullMarked
package io.github.s2spring.autoconfigure.connection;

import org.jspecify.annotations.NullMarked;
