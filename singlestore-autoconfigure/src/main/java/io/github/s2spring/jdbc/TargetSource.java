package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Set;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.ShardingKeyDataSourceAdapter;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.jdbc.datasource.UserCredentialsDataSourceAdapter;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.util.ClassUtils;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Connections from any data source.
 */
final class TargetSource implements ConnectionSource {

	private static final boolean HIKARI_PRESENT = ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource",
			TargetSource.class.getClassLoader());

	/**
	 * By exact class, as a subclass may do anything: {@code SingleConnectionDataSource}
	 * is a {@code DriverManagerDataSource}.
	 */
	private static final Set<Class<?>> DRIVER_SOURCES = Set.of(DriverManagerDataSource.class,
			SimpleDriverDataSource.class);

	private static final Set<String> POOLS = Set.of("org.apache.commons.dbcp2.BasicDataSource",
			"org.apache.tomcat.jdbc.pool.DataSource");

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
	public boolean mayBorrowLater() {
		Class<?> type = this.target.getClass();
		return DRIVER_SOURCES.contains(type) || (this.username == null && POOLS.contains(type.getName()));
	}

	/**
	 * A source that picks a database or user by the state of the thread may have failed
	 * because that choice is wrong, which the caller must see before any command runs.
	 */
	@Override
	public boolean failsAtOnce(SQLException failure) {
		try {
			// A router is tested first: unwrapping another type would make it route
			return failure instanceof SQLFeatureNotSupportedException
					|| this.target.isWrapperFor(AbstractRoutingDataSource.class)
					|| this.target.isWrapperFor(UserCredentialsDataSourceAdapter.class)
					|| this.target.isWrapperFor(ShardingKeyDataSourceAdapter.class);
		}
		catch (SQLException | RuntimeException ex) {
			return true;
		}
	}

	@Override
	public void discard(Connection connection) throws SQLException {
		try {
			// Only a pool has a separate source for connections outside it
			if (this.direct != this.target) {
				connection.abort(Runnable::run);
			}
		}
		finally {
			DataSourceUtils.doCloseConnection(connection, this.target);
		}
	}

	@Override
	public Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException {
		if (this.direct instanceof AbstractDriverBasedDataSource driver) {
			return open(driver,
					new SwitchedUrl(driver.getUrl(), endpoint, (database != null) ? database : driver.getCatalog()));
		}
		// Guessing another pool's options could send the credentials with weaker TLS.
		throw SqlExceptions.failed("Pointing a connection elsewhere needs HikariCP or a DriverManagerDataSource"
				+ " directly under Fusion, not a " + this.target.getClass().getName()
				+ ". Use a DataSource for that endpoint instead.", null);
	}

	private Connection open(AbstractDriverBasedDataSource settings, SwitchedUrl target) throws SQLException {
		AbstractDriverBasedDataSource copy = (settings instanceof SimpleDriverDataSource simple
				&& simple.getDriver() != null) ? new SimpleDriverDataSource(simple.getDriver(), target.url())
						: new DriverManagerDataSource(target.url());
		copy.setConnectionProperties(settings.getConnectionProperties());
		copy.setUsername((this.username != null) ? this.username : settings.getUsername());
		copy.setPassword((this.username != null) ? this.password : settings.getPassword());
		return target.prepare(copy.getConnection(), (connection) -> {
		});
	}

}
