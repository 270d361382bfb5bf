package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Gives each new connection the current token and, after a refresh, the current address
 * and credentials. A running pool's settings are sealed, so this travels among its driver
 * properties to the {@link AdaptingDriver}.
 */
public final class LiveTarget {

	public static final String PROPERTY = "s2spring.target";

	static final int TOKEN_EXPIRED = 2628;

	private volatile JdbcTarget current;

	public LiveTarget(JdbcTarget initial) {

		this.current = initial;
	}

	/**
	 * Returns whether new connections will differ from the old.
	 */
	public boolean moveTo(JdbcTarget target) {
		JdbcTarget previous = this.current;
		this.current = target;
		return !previous.getJdbcUrl().equals(target.getJdbcUrl())
				|| !Objects.equals(previous.getUsername(), target.getUsername())
				|| !Objects.equals(previous.getPassword(), target.getPassword());
	}

	JdbcTarget current() {
		return this.current;
	}

	/**
	 * Connects to a URL, which may be another deployment's, with a target's credentials.
	 */
	static Connection connect(JdbcTarget target, String url, Properties properties) throws SQLException {
		set(properties, "user", target.getUsername());
		set(properties, "password", target.getPassword());
		TokenProvider tokens = target.tokens();
		if (tokens == null) {
			return AdaptingDriver.open(url, properties);
		}
		try {
			return connectWithToken(url, properties, tokens);
		}
		catch (SQLException ex) {
			if (ex.getErrorCode() != TOKEN_EXPIRED) {
				throw ex;
			}
			return connectWithToken(url, properties, tokens);
		}
	}

	private static Connection connectWithToken(String url, Properties properties, TokenProvider tokens)
			throws SQLException {
		String token = fetch(tokens);
		properties.put("password", token);
		if (tokens instanceof BrowserSignIn) {
			set(properties, "user", BrowserSignIn.userOf(token));
		}
		try {
			return AdaptingDriver.open(url, properties);
		}
		catch (SQLException ex) {
			if (ex.getErrorCode() == TOKEN_EXPIRED) {
				tokens.expired(token);
			}
			throw ex;
		}
	}

	private static String fetch(TokenProvider tokens) throws SQLException {
		try {
			String token = tokens.token();
			Assert.state(StringUtils.hasText(token), "the token source returned none");
			return token.strip();
		}
		catch (IOException | RuntimeException ex) {
			throw SqlExceptions.forbidden("Cannot get a token to sign in with: " + ex.getMessage(), ex);
		}
	}

	private static void set(Properties properties, String name, @Nullable String value) {
		properties.compute(name, (key, old) -> value);
	}

	@Override
	public String toString() {
		return this.current.toString();
	}

}
