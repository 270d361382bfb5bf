/**
 * How {@code singlestoredb.*} properties are read. The auto-configurations are in the
 * subpackages.
 */
@NullMarked
package io.github.s2spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
