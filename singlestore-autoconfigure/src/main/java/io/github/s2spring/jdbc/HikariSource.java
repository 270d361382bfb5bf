package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariCredentialsProvider;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.Credentials;
import com.zaxxer.hikari.util.DriverDataSource;
import com.zaxxer.hikari.util.UtilityElf;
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

	@Override
	public Connection open(@Nullable String endpoint, @Nullable String database) throws SQLException {
		HikariCredentialsProvider provider = this.pool.getCredentialsProvider();
		Credentials credentials = (provider != null) ? provider.getCredentials() : this.pool.getCredentials();
		Endpoint target = new Endpoint(currentUrl(), endpoint, (database != null) ? database : this.pool.getCatalog());
		DataSource direct = new DriverDataSource(target.url(), this.pool.getDriverClassName(),
				this.pool.getDataSourceProperties(), credentials.getUsername(), credentials.getPassword());
		return target.prepare(direct.getConnection(), this.pool.isReadOnly(), this.pool.getConnectionInitSql());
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
	 * The pool's own URL is sealed. One that follows a refresh is kept in its data
	 * source.
	 */
	private @Nullable String currentUrl() {
		return (this.pool.getDataSource() instanceof AbstractDriverBasedDataSource source) ? source.getUrl()
				: this.pool.getJdbcUrl();
	}

}
