/**
 * What all of the starter's packages share.
 */
@NullMarked
package io.github.s2spring;

import org.jspecify.annotations.NullMarked;
