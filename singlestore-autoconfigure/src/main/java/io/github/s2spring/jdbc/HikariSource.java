package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariCredentialsProvider;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.Credentials;
import com.zaxxer.hikari.util.DriverDataSource;
import com.zaxxer.hikari.util.UtilityElf;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;

/**
 * Connections from HikariCP, whose settings say how they start and how to open others.
 */
class HikariSource implements ConnectionSource {

	private final HikariDataSource pool;

	HikariSource(HikariDataSource pool) {
		this.pool = pool;
	}

	static @Nullable ConnectionSource of(DataSource dataSource) {
		return (dataSource instanceof HikariDataSource pool) ? new HikariSource(pool) : null;
	}

	@Override
	public Connection borrow() throws SQLException {
		return this.pool.getConnection();
	}

	/**
	 * A subclass or proxy may set each connection up for the thread that asks.
	 */
	@Override
	public boolean mayBorrowLater() {
		return this.pool.getClass() == HikariDataSource.class && !this.pool.isClosed();
	}

	@Override
	public boolean failsAtOnce(SQLException failure) {
		return this.pool.isClosed();
	}

	@Override
	public Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException {
		HikariCredentialsProvider provider = this.pool.getCredentialsProvider();
		Credentials credentials = (provider != null) ? provider.getCredentials() : this.pool.getCredentials();
		SwitchedUrl target = new SwitchedUrl(currentUrl(), endpoint,
				(database != null) ? database : this.pool.getCatalog());
		DataSource direct = new DriverDataSource(target.url(), this.pool.getDriverClassName(),
				this.pool.getDataSourceProperties(), credentials.getUsername(), credentials.getPassword());
		return target.prepare(direct.getConnection(), (connection) -> setUp(connection, database));
	}

	@Override
	public void discard(Connection connection) {
		try (connection) {
			try {
				// Evicting closes it only later, on another thread
				connection.abort(Runnable::run);
			}
			finally {
				this.pool.evictConnection(connection);
			}
			if (!connection.getClass().getPackageName().startsWith("com.zaxxer.hikari")) {
				// HikariCP evicts a decorated connection only after seeing it fail
				try (Statement statement = connection.createStatement()) {
					statement.execute("SELECT 1");
				}
			}
		}
		catch (SQLException | RuntimeException ex) {
			// Expected: the connection has ended, yet closing tries to reset it
		}
	}

	@Override
	public void warmUp() {
		try {
			if (this.pool.getHikariPoolMXBean() == null && !this.pool.isClosed()) {
				borrow().close();
			}
		}
		catch (SQLException | RuntimeException ex) {
			LogFactory.getLog(HikariSource.class).warn("The connection pool could not be started", ex);
		}
	}

	@Override
	public SQLException closedFailure() {
		return new SQLException("Connection is closed");
	}

	@Override
	public boolean isConnectorJ() {
		return String.valueOf(this.pool.getJdbcUrl()).startsWith("jdbc:mysql:");
	}

	@Override
	public Boolean autoCommit() {
		return this.pool.isAutoCommit();
	}

	@Override
	public Boolean readOnly() {
		return this.pool.isReadOnly();
	}

	@Override
	public @Nullable Integer isolation() {
		String name = this.pool.getTransactionIsolation();
		return (name != null) ? UtilityElf.getTransactionIsolation(name) : null;
	}

	/**
	 * Does what the pool does to a new connection.
	 */
	private void setUp(Connection connection, @Nullable String database) throws SQLException {
		if (this.pool.isReadOnly()) {
			connection.setReadOnly(true);
		}
		Integer isolation = isolation();
		if (isolation != null) {
			connection.setTransactionIsolation(isolation);
		}
		if (this.pool.getConnectionInitSql() != null) {
			try (Statement statement = connection.createStatement()) {
				statement.execute(this.pool.getConnectionInitSql());
			}
			// The pool's SQL may have selected another database
			if (database != null) {
				connection.setCatalog(database);
			}
		}
	}

	/**
	 * A started pool's URL cannot change, so with {@code track-env} the current URL is in
	 * the pool's data source.
	 */
	private @Nullable String currentUrl() {
		return (this.pool.getDataSource() instanceof AbstractDriverBasedDataSource source) ? source.getUrl()
				: this.pool.getJdbcUrl();
	}

}
