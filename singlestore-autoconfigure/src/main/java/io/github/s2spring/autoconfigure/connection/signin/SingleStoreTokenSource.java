package io.github.s2spring.autoconfigure.connection.signin;

import java.io.IOException;

/**
 * Supplies the JSON Web Token to sign in with. Define one as a bean and set
 * {@code singlestoredb.credential-type=jwt}. It is asked for each new connection,
 * possibly by several threads at once, so it should keep a token for as long as that is
 * valid.
 */
@FunctionalInterface
public interface SingleStoreTokenSource {

	/**
	 * Return a token that is valid now, never null or empty.
	 * @throws IOException if there is none, which fails the connection attempt
	 */
	String token() throws IOException;

	/**
	 * Called when the server refuses a token as expired, so that a cached one can be
	 * dropped. {@link #token()} is then asked once more.
	 */
	default void expired(String token) {
	}

}
