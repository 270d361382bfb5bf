package io.github.s2spring.internal.driver;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.Set;
import java.util.logging.Logger;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Stands in front of the real driver, under the same URL, when an option needs more than
 * that driver can do: changing tokens, {@code track-env}, NaN as NULL, the debug logs,
 * safe batch rewriting, or TLS only if it is offered. Otherwise it is not used.
 */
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
			if (!DriverAdaptation.listedIn(url).contains(DriverAdaptation.TLS_IF_OFFERED)
					|| !DriverErrors.isTlsNotOffered(ex)) {
				throw ex;
			}
			return openOnce(url.replace("sslMode=trust", "sslMode=disable"), properties);
		}
	}

	private static Connection openOnce(String url, Properties properties) throws SQLException {
		if (url.contains("//" + ConnectionSettings.PLACEHOLDER_HOST + ":")) {
			throw SqlExceptions.cannotConnect("No deployment has been chosen: the host "
					+ ConnectionSettings.PLACEHOLDER_HOST + " is a placeholder. Set singlestoredb.url.", null);
		}
		Driver driver = realDriver(url);
		Set<DriverAdaptation> adaptations = DriverAdaptation.listedIn(url);
		// The parameter stays, to match the URL of tools that call the driver directly
		String realUrl = adaptations.contains(DriverAdaptation.TLS_IF_OFFERED) ? url : DriverAdaptation.removeFrom(url);
		try {
			return Set.of(DriverAdaptation.TLS_IF_OFFERED).containsAll(adaptations)
					? driver.connect(realUrl, properties)
					: AdaptedConnection.open(driver, realUrl, properties, adaptations);
		}
		catch (RuntimeException ex) {
			if (DriverErrors.isMishandledExpiry(ex)) {
				throw SqlExceptions.of("The token has expired", "28000", LiveTarget.TOKEN_EXPIRED, ex);
			}
			throw ex;
		}
	}

	private static Driver realDriver(String url) throws SQLException {
		try {
			Class<?> type = Class.forName(DriverClasses.find(url));
			// Prefers the registered instance, as a driver may share resources
			return DriverManager.drivers()
				.filter(type::isInstance)
				.findFirst()
				.orElseGet(() -> BeanUtils.instantiateClass(type, Driver.class));
		}
		catch (ClassNotFoundException ex) {
			throw SqlExceptions.cannotConnect("The driver " + ex.getMessage() + " is not on the classpath", ex);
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
		throw SqlExceptions.unsupported("This driver does not log through java.util.logging");
	}

}
