package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;

/**
 * Has a person sign in at the portal, and keeps the token in memory until it expires.
 */
public final class BrowserSignIn implements TokenProvider {

	// A token this close to its expiry might not reach the server in time
	private static final Duration MARGIN = Duration.ofSeconds(5);

	private final URI portal;

	private final @Nullable String email;

	private final Duration timeout;

	private final PageOpener browser;

	// Connections opened together share one sign-in
	private final Lock signingIn = new ReentrantLock();

	private final AtomicReference<@Nullable String> cached = new AtomicReference<>();

	public BrowserSignIn(URI portal, @Nullable String email, Duration timeout, PageOpener browser) {
		this.portal = portal;
		this.email = email;
		this.timeout = timeout;
		this.browser = browser;
	}

	/**
	 * The database user that one of the portal's tokens names.
	 */
	static String userOf(String token) {
		return TokenClaims.of(token).user();
	}

	@Override
	public String token() throws IOException {
		this.signingIn.lock();
		try {
			String token = this.cached.get();
			if (token == null || TokenClaims.of(token).expiry().isBefore(Instant.now().plus(MARGIN))) {
				token = signIn();
				this.cached.set(token);
			}
			return token;
		}
		finally {
			this.signingIn.unlock();
		}
	}

	@Override
	public void expired(String token) {
		this.cached.updateAndGet((current) -> token.equals(current) ? null : current);
	}

	private String signIn() throws IOException {
		try (TokenListener listener = new TokenListener()) {
			String query = "returnTo=" + encode(listener.url())
					+ ((this.email != null) ? "&email=" + encode(this.email) : "");
			this.browser.open(URI.create(this.portal + ((this.portal.getRawQuery() != null) ? "&" : "?") + query));
			return listener.await(this.timeout);
		}
	}

	private static String encode(String text) {
		return URLEncoder.encode(text, StandardCharsets.UTF_8);
	}

	/**
	 * Shows the sign-in page to the person.
	 */
	public interface PageOpener {

		void open(URI page) throws IOException;

	}

}
