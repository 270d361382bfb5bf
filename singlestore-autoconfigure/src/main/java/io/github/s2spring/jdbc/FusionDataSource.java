package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.SmartDataSource;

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
public class FusionDataSource extends DelegatingDataSource implements SmartDataSource, AutoCloseable {

	private final FusionRegistry registry;

	private final DataSource direct;

	// Not private, and the class not final, so that a class-based proxy can extend it
	FusionDataSource(DataSource target, FusionRegistry registry, DataSource direct) {
		super(target);
		this.direct = direct;
		this.registry = registry;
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
	 * @hidden
	 */
	@Internal
	public static DataSource wrap(DataSource dataSource, FusionRegistry registry, DataSource direct) {
		return (!registry.isEnabled() || intercepts(dataSource, registry)) ? dataSource
				: new FusionDataSource(dataSource, registry, direct);
	}

	private static boolean intercepts(Object dataSource, FusionRegistry registry) {
		Object proxied = AopProxyUtils.getSingletonTarget(dataSource);
		if (proxied != null) {
			return intercepts(proxied, registry);
		}
		return (dataSource instanceof FusionDataSource fusion && fusion.registry == registry)
				|| (dataSource instanceof Intercepting pool && pool.intercepts(registry));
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
	 * Answers as the wrapped data source does, so that Spring leaves a shared connection
	 * open.
	 */
	@Override
	public boolean shouldClose(Connection connection) {
		if (!(getTargetDataSource() instanceof SmartDataSource smart)) {
			return true;
		}
		Connection real = (connection instanceof FusionConnection fusion) ? fusion.current() : connection;
		return real == null || smart.shouldClose(real);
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
		if (!source.mayBorrowLater()) {
			connection.borrowNow();
		}
		return connection;
	}

	/**
	 * Lets {@link #wrap} know our pool without loading HikariCP.
	 */
	interface Intercepting {

		boolean intercepts(FusionRegistry registry);

	}

}
