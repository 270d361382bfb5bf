package io.github.s2spring.functions;

import java.sql.Connection;
import java.sql.SQLException;

import javax.sql.DataSource;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.SmartLifecycle;

import io.github.s2spring.Internal;

/**
 * Creates the server's functions in the database once it listens, and if asked drops them
 * before it stops.
 */
@Internal
public final class FunctionRegistrar implements SmartLifecycle {

	private static final Log logger = LogFactory.getLog(FunctionRegistrar.class);

	private final ExternalFunctionServer server;

	private final DataSource dataSource;

	private final boolean replaceExisting;

	private final boolean dropOnShutdown;

	private volatile boolean running;

	public FunctionRegistrar(ExternalFunctionServer server, DataSource dataSource, boolean replaceExisting,
			boolean dropOnShutdown) {
		this.server = server;
		this.dataSource = dataSource;
		this.replaceExisting = replaceExisting;
		this.dropOnShutdown = dropOnShutdown;
	}

	@Override
	public void start() {
		try (Connection connection = this.dataSource.getConnection()) {
			new Registration(connection, this.server.declarations()).register(this.replaceExisting);
			this.running = true;
		}
		catch (SQLException ex) {
			throw new IllegalStateException("Cannot register the external functions: " + ex.getMessage()
					+ ". The database must be SingleStore with enable_external_functions ON, and the user needs "
					+ "the right to create functions.", ex);
		}
	}

	@Override
	public void stop() {
		boolean registered = this.running;
		this.running = false;
		if (!registered || !this.dropOnShutdown) {
			return;
		}
		try (Connection connection = this.dataSource.getConnection()) {
			new Registration(connection, this.server.declarations()).unregister();
		}
		catch (SQLException ex) {
			logger.warn("Cannot drop the external functions, so they stay in the database", ex);
		}
	}

	@Override
	public boolean isRunning() {
		return this.running;
	}

	@Override
	public int getPhase() {
		return ExternalFunctionServer.PHASE + 1;
	}

}
