package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.util.ClassUtils;

/**
 * Connections from any data source.
 */
final class TargetSource implements ConnectionSource {

	private static final boolean HIKARI_PRESENT = ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource",
			TargetSource.class.getClassLoader());

	private final DataSource target;

	private final DataSource direct;

	private final @Nullable String username;

	private final @Nullable String password;

	TargetSource(DataSource target, DataSource direct, @Nullable String username, @Nullable String password) {
		this.target = target;
		this.direct = direct;
		this.username = username;
		this.password = password;
	}

	static ConnectionSource of(DataSource target, DataSource direct) {
		ConnectionSource hikari = HIKARI_PRESENT ? HikariSource.of(target) : null;
		return (hikari != null) ? hikari : new TargetSource(target, direct, null, null);
	}

	@Override
	public Connection borrow() throws SQLException {
		return (this.username != null) ? this.target.getConnection(this.username, this.password)
				: this.target.getConnection();
	}

	@Override
	public Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException {
		if (this.direct instanceof AbstractDriverBasedDataSource driver) {
			return open(driver,
					new Endpoint(driver.getUrl(), endpoint, (database != null) ? database : driver.getCatalog()));
		}
		// Guessing another pool's options could send the credentials with weaker TLS.
		throw new SQLNonTransientException("Pointing a connection elsewhere needs HikariCP or a DriverManagerDataSource"
				+ " directly under Fusion, not a " + this.target.getClass().getName()
				+ ". Use a DataSource for that endpoint instead.", "HY000");
	}

	private Connection open(AbstractDriverBasedDataSource settings, Endpoint target) throws SQLException {
		AbstractDriverBasedDataSource copy = (settings instanceof SimpleDriverDataSource simple
				&& simple.getDriver() != null) ? new SimpleDriverDataSource(simple.getDriver(), target.url())
						: new DriverManagerDataSource(target.url());
		copy.setConnectionProperties(settings.getConnectionProperties());
		copy.setUsername((this.username != null) ? this.username : settings.getUsername());
		copy.setPassword((this.username != null) ? this.password : settings.getPassword());
		return target.prepare(copy.getConnection(), false, null);
	}

}
