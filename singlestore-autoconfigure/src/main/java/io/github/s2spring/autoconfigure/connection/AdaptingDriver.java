package io.github.s2spring.autoconfigure.connection;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Properties;
import java.util.Set;
import java.util.logging.Logger;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

import io.github.s2spring.Internal;

/**
 * Stands in front of the real driver, under the same URL, when an option needs more than
 * that driver can do: changing tokens, {@code track-env}, NaN as NULL, the debug logs, or
 * TLS only if it is offered. Otherwise it is not used.
 */
@Internal
public final class AdaptingDriver implements Driver {

	static {
		// Pools look for a driver among the registered ones
		try {

			DriverManager.registerDriver(new AdaptingDriver());
		}
		catch (SQLException ex) {
			throw new ExceptionInInitializerError(ex);
		}
	}

	@Override
	public boolean acceptsURL(String url) {
		return DriverClasses.isOneOfOurs(url) && url.contains(DriverAdaptation.PARAMETER + "=");
	}

	@Override
	public @Nullable Connection connect(String url, Properties info) throws SQLException {
		if (!acceptsURL(url)) {
			return null;
		}
		Properties properties = new Properties();
		properties.putAll(info);
		if (properties.remove(LiveTarget.PROPERTY) instanceof LiveTarget target) {
			return LiveTarget.connect(target.current(), url, properties);
		}
		return open(url, properties);
	}

	static Connection open(String url, Properties properties) throws SQLException {
		try {
			return openOnce(url, properties);
		}
		catch (SQLException ex) {
			if (!DriverAdaptation.listedIn(url).contains(DriverAdaptation.TLS_IF_OFFERED) || !isTlsNotOffered(ex)) {
				throw ex;
			}
			return openOnce(url.replace("sslMode=trust", "sslMode=disable"), properties);
		}
	}

	// Said on reading the server's greeting, before any TLS. It has no code; if the
	// wording changes, the driver insists on TLS
	private static boolean isTlsNotOffered(SQLException ex) {
		return String.valueOf(ex.getMessage()).contains("ssl not enabled in the server");
	}

	private static Connection openOnce(String url, Properties properties) throws SQLException {
		if (url.contains("//" + ConnectionSettings.PLACEHOLDER_HOST + ":")) {
			throw new SQLNonTransientConnectionException("No deployment has been chosen: the host "
					+ ConnectionSettings.PLACEHOLDER_HOST + " is a placeholder. Set singlestoredb.url.", "08001");
		}
		Driver driver = realDriver(url);
		Set<DriverAdaptation> adaptations = DriverAdaptation.listedIn(url);
		// Tools give that URL straight to the vendor's driver, which should report it
		// alike
		String realUrl = adaptations.contains(DriverAdaptation.TLS_IF_OFFERED) ? url : DriverAdaptation.removeFrom(url);
		try {
			return Set.of(DriverAdaptation.TLS_IF_OFFERED).containsAll(adaptations)
					? driver.connect(realUrl, properties)
					: AdaptedConnection.open(driver, realUrl, properties, adaptations);
		}
		catch (RuntimeException ex) {
			if (isMishandledExpiry(ex)) {
				throw new SQLInvalidAuthorizationSpecException("The token has expired", "28000",
						LiveTarget.TOKEN_EXPIRED, ex);
			}
			throw ex;
		}
	}

	// Told of an expired token, the vendor's driver (1.2.12) reaches for its own browser
	// plug-in, whether or not that is in use
	private static boolean isMishandledExpiry(RuntimeException ex) {
		return ex instanceof NullPointerException
				&& String.valueOf(ex.getMessage()).contains("BrowserCredentialPlugin");
	}

	private static Driver realDriver(String url) throws SQLException {
		try {
			Class<?> type = Class.forName(DriverClasses.find(url));
			// The registered instance is preferred, as a driver may share resources among
			// its connections
			return DriverManager.drivers()
				.filter(type::isInstance)
				.findFirst()
				.orElseGet(() -> BeanUtils.instantiateClass(type, Driver.class));
		}
		catch (ClassNotFoundException ex) {
			throw new SQLException("The driver " + ex.getMessage() + " is not on the classpath", "08001", ex);
		}
	}

	@Override
	public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) throws SQLException {
		return acceptsURL(url) ? realDriver(url).getPropertyInfo(url, info) : new DriverPropertyInfo[0];
	}

	@Override
	public int getMajorVersion() {
		return 1;
	}

	@Override
	public int getMinorVersion() {
		return 0;
	}

	@Override
	public boolean jdbcCompliant() {
		return false;
	}

	@Override
	public Logger getParentLogger() throws SQLFeatureNotSupportedException {
		throw new SQLFeatureNotSupportedException();
	}

}
