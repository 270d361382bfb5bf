package io.github.s2spring.functions.registration;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;

import javax.sql.DataSource;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.SmartLifecycle;

/**
 * Creates the server's functions in the database once it listens, and if asked drops them
 * before it stops.
 */
public final class FunctionRegistrar implements SmartLifecycle {

	private static final Log logger = LogFactory.getLog(FunctionRegistrar.class);

	private final Supplier<FunctionDeclarations> declarations;

	private final int phase;

	private final DataSource dataSource;

	private final boolean replaceExisting;

	private final boolean dropOnShutdown;

	private volatile boolean running;

	public FunctionRegistrar(Supplier<FunctionDeclarations> declarations, int phase, DataSource dataSource,
			boolean replaceExisting, boolean dropOnShutdown) {
		this.declarations = declarations;
		this.phase = phase;
		this.dataSource = dataSource;
		this.replaceExisting = replaceExisting;
		this.dropOnShutdown = dropOnShutdown;
	}

	@Override
	public void start() {
		try (Connection connection = this.dataSource.getConnection()) {
			new FunctionRegistration(connection, this.declarations.get()).register(this.replaceExisting);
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
			new FunctionRegistration(connection, this.declarations.get()).unregister();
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
		return this.phase;
	}

}
