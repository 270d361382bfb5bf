package io.github.s2spring.internal.driver;

import java.sql.Driver;
import java.util.Properties;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.util.ClassUtils;

/**
 * All that a driver needs to connect. The URL holds the options, TLS among them, and none
 * of the secrets.
 */
public final class JdbcTarget implements JdbcConnectionDetails {

	private final ConnectionSettings settings;

	private final String url;

	private final String driverClassName;

	private final @Nullable TokenProvider tokens;

	private final KeyStoreFiles storeFiles;

	JdbcTarget(ConnectionSettings settings, String url, String driverClassName, @Nullable TokenProvider tokens,
			KeyStoreFiles storeFiles) {
		this.settings = settings;
		this.url = url;
		this.driverClassName = driverClassName;
		this.tokens = tokens;
		this.storeFiles = storeFiles;
	}

	@Override
	public String getJdbcUrl() {
		return this.url;
	}

	@Override
	public String getDriverClassName() {
		return this.driverClassName;
	}

	@Override
	public @Nullable String getUsername() {
		return this.settings.user();
	}

	@Override
	public @Nullable String getPassword() {
		return (this.tokens != null) ? null : this.settings.password();
	}

	public Properties driverProperties() {
		Properties properties = new Properties();
		if (getUsername() != null) {
			properties.put("user", getUsername());
		}
		if (getPassword() != null) {
			properties.put("password", getPassword());
		}
		if (this.tokens != null) {
			properties.put(LiveTarget.PROPERTY, new LiveTarget(this));
		}
		return properties;
	}

	/**
	 * A data source that opens a new connection each time, with no pool and no Fusion.
	 */
	public DataSource dataSource() {
		Driver driver = prefersTls() ? new AdaptingDriver() : BeanUtils.instantiateClass(
				ClassUtils.resolveClassName(this.driverClassName, getClass().getClassLoader()), Driver.class);
		if (!this.storeFiles.inUse()) {
			return new SimpleDriverDataSource(driver, this.url, driverProperties());
		}
		return new SimpleDriverDataSource(driver, this.url, driverProperties()) {

			// Called before each connection, so missing key stores are rewritten here
			@Override
			public @Nullable String getUrl() {
				JdbcTarget.this.storeFiles.restore();
				return super.getUrl();
			}

		};
	}

	/**
	 * Whether the vendor's driver is to go without TLS if the server offers none.
	 */
	public boolean prefersTls() {
		return this.url.endsWith(DriverAdaptation.TLS_IF_OFFERED.option());
	}

	public KeyStoreFiles storeFiles() {
		return this.storeFiles;
	}

	public ConnectionSettings settings() {
		return this.settings;
	}

	public @Nullable TokenProvider tokens() {
		return this.tokens;
	}

	/**
	 * Whether the address or the credentials can change while a pool runs.
	 */
	public boolean isLive() {
		return this.tokens != null || this.settings.tracksEnvironment();
	}

	@Override
	public String toString() {
		return this.settings.toString();
	}

}
