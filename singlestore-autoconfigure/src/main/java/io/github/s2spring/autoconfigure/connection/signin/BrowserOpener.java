package io.github.s2spring.autoconfigure.connection.signin;

import java.io.IOException;
import java.net.URI;

/**
 * Shows the sign-in page for {@code singlestoredb.credential-type=browser_sso}. Define
 * one as a bean to replace the desktop's browser.
 */
@FunctionalInterface
public interface BrowserOpener {

	void open(URI page) throws IOException;

}
