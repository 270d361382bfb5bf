package io.github.s2spring.autoconfigure.connection.signin;

import java.io.IOException;
import java.net.URI;

/**
 * Shows the sign-in page for {@code singlestoredb.credential-type=browser_sso}. Define
 * one as a bean to replace the desktop's browser.
 */
@FunctionalInterface
public interface BrowserOpener {

	/**
	 * Show the page to the person who signs in, and return without waiting for them. The
	 * page sends the token to this machine's loopback address, so the browser must run
	 * here.
	 * @throws IOException if it cannot be shown, which fails the connection attempt
	 */
	void open(URI page) throws IOException;

}
