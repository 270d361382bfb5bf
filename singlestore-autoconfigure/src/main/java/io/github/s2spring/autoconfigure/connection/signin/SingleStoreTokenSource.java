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
	 * The current token.
	 */
	String token() throws IOException;

	/**
	 * Called when the server calls a token expired, before a new one is asked for once
	 * more.
	 */
	default void expired(String token) {
	}

}
