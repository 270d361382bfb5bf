package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.ClassUtils;

/**
 * Connections from any data source.
 */
final class TargetSource implements ConnectionSource {

	private static final boolean HIKARI_PRESENT = ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource",
			TargetSource.class.getClassLoader());

	private final DataSource target;

	private final @Nullable String username;

	private final @Nullable String password;

	private TargetSource(DataSource target, @Nullable String username, @Nullable String password) {
		this.target = target;
		this.username = username;
		this.password = password;
	}

	static ConnectionSource of(DataSource target) {
		ConnectionSource hikari = HIKARI_PRESENT ? HikariSource.of(target) : null;
		return (hikari != null) ? hikari : new TargetSource(target, null, null);
	}

	static ConnectionSource of(DataSource target, String username, String password) {
		return new TargetSource(target, username, password);
	}

	@Override
	public Connection borrow() throws SQLException {
		return (this.username != null) ? this.target.getConnection(this.username, this.password)
				: this.target.getConnection();
	}

	@Override
	public Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException {
		if (this.target instanceof AbstractDriverBasedDataSource driver) {
			return open(driver,
					new Endpoint(driver.getUrl(), endpoint, (database != null) ? database : driver.getCatalog()));
		}
		// Guessing another pool's options could send the credentials with weaker TLS.
		throw new SQLNonTransientException("Pointing a connection elsewhere needs HikariCP or a DriverManagerDataSource"
				+ " directly under Fusion, not a " + this.target.getClass().getName()
				+ ". Use a DataSource for that endpoint instead.", "HY000");
	}

	private Connection open(AbstractDriverBasedDataSource settings, Endpoint target) throws SQLException {
		DriverManagerDataSource direct = new DriverManagerDataSource(target.url());
		direct.setConnectionProperties(settings.getConnectionProperties());
		direct.setUsername((this.username != null) ? this.username : settings.getUsername());
		direct.setPassword((this.username != null) ? this.password : settings.getPassword());
		return target.prepare(direct.getConnection(), false, null);
	}

}
