package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.ShardingKeyDataSourceAdapter;
import org.springframework.jdbc.datasource.UserCredentialsDataSourceAdapter;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionRegistry;

/**
 * Adds Fusion to a {@link DataSource} that the application defines itself. The one that
 * Spring Boot builds needs no wrapping.
 *
 * <pre>
 * &#64;Bean
 * DataSource dataSource(FusionRegistry registry) {
 *     return FusionDataSource.wrap(createPool(), registry);
 * }
 * </pre>
 */
public final class FusionDataSource extends DelegatingDataSource implements AutoCloseable {

	private final FusionRegistry registry;

	private final DataSource direct;

	private final boolean borrowsAtOnce;

	private FusionDataSource(DataSource target, FusionRegistry registry, DataSource direct) {
		super(target);
		this.direct = direct;
		this.registry = registry;
		this.borrowsAtOnce = dependsOnTheCaller(target);
	}

	/**
	 * Returns a data source that runs the registry's commands and leaves all else to the
	 * given one. That one is returned as it is if it runs them already, or if Fusion is
	 * off.
	 */
	public static DataSource wrap(DataSource dataSource, FusionRegistry registry) {
		return wrap(dataSource, registry, dataSource);
	}

	/**
	 * Wraps a pool whose settings cannot be read.
	 * @param direct a data source with the same settings, for connections outside the
	 * pool
	 */
	@Internal
	public static DataSource wrap(DataSource dataSource, FusionRegistry registry, DataSource direct) {
		boolean wrapped = (dataSource instanceof FusionDataSource fusion && fusion.registry == registry)
				|| (dataSource instanceof Intercepting pool && pool.intercepts(registry));
		return (wrapped || !registry.isEnabled()) ? dataSource : new FusionDataSource(dataSource, registry, direct);
	}

	@Override
	public Connection getConnection() throws SQLException {
		return connect(TargetSource.of(obtainTargetDataSource(), this.direct));
	}

	@Override
	public Connection getConnection(String username, String password) throws SQLException {
		return connect(new TargetSource(obtainTargetDataSource(), this.direct, username, password));
	}

	/**
	 * Closes the wrapped data source, if it can be closed.
	 */
	@Override
	public void close() throws SQLException {
		try {
			if (getTargetDataSource() instanceof AutoCloseable pool) {
				pool.close();
			}
		}
		catch (SQLException | RuntimeException ex) {
			throw ex;
		}
		catch (Exception ex) {
			throw new SQLException("Closing " + getTargetDataSource() + " failed.", ex);
		}
	}

	@Override
	public String toString() {
		return "FusionDataSource -> " + getTargetDataSource();
	}

	private Connection connect(ConnectionSource source) throws SQLException {
		FusionConnection connection = new FusionConnection(source, this.registry);
		if (this.borrowsAtOnce) {
			connection.delegate();
		}
		return connection;
	}

	/**
	 * Whether the target picks a database or user by the state of the thread. That may
	 * have changed by the first statement, which would then reach another tenant.
	 */
	private static boolean dependsOnTheCaller(DataSource target) {
		try {
			// A router goes first: asked about another type, it looks for its key.
			return target.isWrapperFor(AbstractRoutingDataSource.class)
					|| target.isWrapperFor(UserCredentialsDataSourceAdapter.class)
					|| target.isWrapperFor(ShardingKeyDataSourceAdapter.class);
		}
		catch (SQLException | RuntimeException ex) {
			// It cannot tell, and borrowing at once is never wrong.
			return true;
		}
	}

	/**
	 * Lets {@link #wrap} know our pool without loading HikariCP.
	 */
	interface Intercepting {

		boolean intercepts(FusionRegistry registry);

	}

}
