package io.github.s2spring.internal.driver;

import java.io.IOException;

/**
 * Supplies the token for each new connection.
 */
public interface TokenProvider {

	String token() throws IOException;

	/**
	 * Called when the server has refused the token as expired.
	 */
	void expired(String token);

}
