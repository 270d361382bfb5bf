package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.Credentials;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionRegistry;

/**
 * Spring Boot's pool with Fusion on. Being a real subclass, it is still what metrics, JMX
 * and beans that ask for a {@link HikariDataSource} expect. It is not final, so that
 * Spring can proxy it like any {@code HikariDataSource}.
 *
 * @hidden
 */
@Internal
public class FusionHikariDataSource extends HikariDataSource implements FusionDataSource.Intercepting {

	private final @Nullable FusionRegistry registry;

	private final ConnectionSource source = new HikariSource(this) {

		@Override
		public Connection borrow() throws SQLException {
			return FusionHikariDataSource.super.getConnection();
		}

	};

	private volatile @Nullable Runnable beforeEachConnection;

	/**
	 * Creates a plain pool, for code that derives a pool of the same class from ours.
	 */
	public FusionHikariDataSource() {
		this.registry = null;
	}

	/**
	 * Creates a pool with the settings of one that has not been started.
	 */
	public FusionHikariDataSource(HikariDataSource settings, FusionRegistry registry) {
		this.registry = registry;
		settings.copyStateTo(this);
	}

	@Override
	public Connection getConnection() throws SQLException {
		return (this.registry != null && !isClosed()) ? new FusionConnection(this.source, this.registry)
				: super.getConnection();
	}

	/**
	 * Sets what runs before the driver is asked for a new connection.
	 */
	public void beforeEachConnection(Runnable action) {
		this.beforeEachConnection = action;
	}

	// HikariCP calls this before each new connection, and has no other hook
	@Override
	public Credentials getCredentials() {
		Runnable action = this.beforeEachConnection;
		if (action != null) {
			action.run();
		}
		return super.getCredentials();
	}

	@Override
	public void evictConnection(Connection connection) {
		Connection pooled = (connection instanceof FusionConnection fusion) ? fusion.current() : connection;
		if (pooled != null) {
			super.evictConnection(pooled);
		}
	}

	@Override
	public boolean intercepts(FusionRegistry registry) {
		return this.registry == registry;
	}

}
