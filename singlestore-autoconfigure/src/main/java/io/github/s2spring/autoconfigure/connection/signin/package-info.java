/**
 * Signing in with a JSON Web Token instead of a password.
 */
@NullMarked
package io.github.s2spring.autoconfigure.connection.signin;

import org.jspecify.annotations.NullMarked;
