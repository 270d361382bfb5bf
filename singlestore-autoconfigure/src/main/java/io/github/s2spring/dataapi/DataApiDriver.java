package io.github.s2spring.dataapi;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;

import org.jspecify.annotations.Nullable;

/**
 * A JDBC driver for SingleStore's HTTP Data API, at
 * {@code jdbc:singlestore-https://host[:port][/database]} or
 * {@code jdbc:singlestore-http://host[:port][/database]}. Each statement is one request
 * and commits by itself: there are no transactions and no session state.
 * <p>
 * These may be given as properties or, percent-encoded, as URL parameters, which win.
 * <table>
 * <caption>Properties</caption>
 * <tr>
 * <th>Name</th>
 * <th>Meaning</th>
 * </tr>
 * <tr>
 * <td>{@code user}, {@code password}</td>
 * <td>Who signs in.</td>
 * </tr>
 * <tr>
 * <td>{@code credentialType}</td>
 * <td>{@code password} (the default) signs in by Basic; {@code jwt} sends the password as
 * a Bearer token, over https only.</td>
 * </tr>
 * <tr>
 * <td>{@code connectTimeout}</td>
 * <td>Milliseconds to connect and sign in: 10000 by default, 0 for no limit.</td>
 * </tr>
 * <tr>
 * <td>{@code socketTimeout}</td>
 * <td>Milliseconds that the server may stay silent: no limit by default.</td>
 * </tr>
 * <tr>
 * <td>{@code maxRequestSize}</td>
 * <td>The most bytes in a request: by default the server's limit, 1000000.</td>
 * </tr>
 * <tr>
 * <td>{@code maxRowSize}</td>
 * <td>The most bytes of JSON in one row of a reply: a sixteenth of the heap by
 * default.</td>
 * </tr>
 * <tr>
 * <td>{@code nanAsNull}, {@code infAsNull}</td>
 * <td>Whether such numbers bind as NULL instead of failing.</td>
 * </tr>
 * <tr>
 * <td>{@code connectionTimeZone}</td>
 * <td>The zone of the database's date-times: {@code LOCAL}, the JVM's, by default.</td>
 * </tr>
 * <tr>
 * <td>{@code sslMode}</td>
 * <td>{@code VERIFY_IDENTITY} (the default), {@code VERIFY_CA}, or {@code REQUIRED},
 * which checks nothing.</td>
 * </tr>
 * <tr>
 * <td>{@code sslCa}</td>
 * <td>Path of the PEM certificates to trust instead of the JVM's.</td>
 * </tr>
 * <tr>
 * <td>{@code sslCert}, {@code sslKey}</td>
 * <td>Paths of the PEM client certificate and its key, which may share a file.</td>
 * </tr>
 * <tr>
 * <td>{@code sslCipher}</td>
 * <td>Cipher suites by IANA name, separated by commas.</td>
 * </tr>
 * </table>
 */
public final class DataApiDriver implements Driver {

	static final String NAME = "SingleStore Data API driver";

	static final int MAJOR_VERSION = 0;

	static final int MINOR_VERSION = 1;

	static {
		try {
			DriverManager.registerDriver(new DataApiDriver());
		}
		catch (SQLException ex) {
			throw new IllegalStateException("Cannot register the " + NAME, ex);
		}
	}

	private final HttpClientCache clients = new HttpClientCache();

	/**
	 * Creates a driver, whose connections share HTTP clients with each other.
	 */
	public DataApiDriver() {
	}

	@Override
	public @Nullable Connection connect(String url, @Nullable Properties properties) throws SQLException {
		if (!acceptsURL(url)) {
			return null;
		}
		DataApiSettings settings = new DataApiSettings(url, properties);
		return DataApiConnection.open(settings, this.clients.get(settings));
	}

	@Override
	public boolean acceptsURL(@Nullable String url) {
		return url != null
				&& (url.startsWith("jdbc:singlestore-http://") || url.startsWith("jdbc:singlestore-https://"));
	}

	@Override
	public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties properties) {
		return DataApiSettings.NAMES.stream()
			.map((name) -> new DriverPropertyInfo(name, null))
			.toArray(DriverPropertyInfo[]::new);
	}

	@Override
	public int getMajorVersion() {
		return MAJOR_VERSION;
	}

	@Override
	public int getMinorVersion() {
		return MINOR_VERSION;
	}

	@Override
	public boolean jdbcCompliant() {
		return false;
	}

	@Override
	public Logger getParentLogger() throws SQLFeatureNotSupportedException {
		throw DataApiErrors.unsupported("java.util.logging");
	}

}
