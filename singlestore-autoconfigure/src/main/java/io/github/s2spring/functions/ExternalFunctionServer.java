package io.github.s2spring.functions;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

import javax.sql.DataSource;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.registration.FunctionRegistrar;
import io.github.s2spring.functions.server.FunctionServerSettings;
import io.github.s2spring.functions.server.RunningFunctionServer;

/**
 * Serves the context's {@link ExternalFunction} methods to SingleStore. The bean exists
 * when {@code singlestoredb.ext-func.enabled} is set, and starts and stops with the
 * context. Its port, address and functions are available only while it is running.
 */
public final class ExternalFunctionServer implements SmartLifecycle {

	/**
	 * Starts before Boot's web server and stops after it, because a web request may run a
	 * query that calls the functions.
	 */
	private static final int PHASE = DEFAULT_PHASE - 4096;

	private static final Log logger = LogFactory.getLog(ExternalFunctionServer.class);

	private final ConfigurableListableBeanFactory beanFactory;

	private final FunctionServerSettings settings;

	private final Supplier<ObservationRegistry> observationRegistry;

	private final Supplier<@Nullable ExternalFunctionObservationConvention> observationConvention;

	private volatile @Nullable RunningFunctionServer running;

	/**
	 * Not for applications.
	 * @hidden
	 */
	@Internal
	public ExternalFunctionServer(ConfigurableListableBeanFactory beanFactory, FunctionServerSettings settings,
			Supplier<ObservationRegistry> observationRegistry,
			Supplier<@Nullable ExternalFunctionObservationConvention> observationConvention) {
		this.beanFactory = beanFactory;
		this.settings = settings;
		this.observationRegistry = observationRegistry;
		this.observationConvention = observationConvention;
	}

	/**
	 * Returns the TCP port that the server listens on, or -1 in the collocated mode. If
	 * {@code singlestoredb.ext-func.port} is 0, this is the port that was picked.
	 * @throws IllegalStateException if the server is not running
	 */
	public int port() {
		return running().port();
	}

	/**
	 * Returns the address at which the database is told to call the functions: a URL, or
	 * in the collocated mode the socket's path.
	 * @throws IllegalStateException if the server is not running
	 */
	public String address() {
		return declarations().address();
	}

	/**
	 * Returns the functions that are served, ordered by name.
	 * @throws IllegalStateException if the server is not running
	 */
	public List<FunctionInfo> functions() {
		FunctionDeclarations declarations = declarations();
		return declarations.functions()
			.values()
			.stream()
			.map((function) -> new FunctionInfo(function.name(), function.isTable(), function.description(),
					declarations.createFunction(function)))
			.toList();
	}

	/**
	 * Returns a lifecycle that declares the functions in the database after this server
	 * has started.
	 * @hidden
	 */
	@Internal
	public FunctionRegistrar registrar(DataSource dataSource, boolean replaceExisting, boolean dropOnShutdown) {
		return new FunctionRegistrar(this::declarations, PHASE + 1, dataSource, replaceExisting, dropOnShutdown);
	}

	private FunctionDeclarations declarations() {
		return running().declarations();
	}

	private RunningFunctionServer running() {
		RunningFunctionServer running = this.running;
		Assert.state(running != null, "The external function server is not running");
		return running;
	}

	@Override
	public void start() {
		if (isRunning()) {
			return;
		}
		Map<String, ServedFunction> functions = new FunctionScanner(this.beanFactory, this.settings).scan();
		try {
			this.running = new RunningFunctionServer(this.settings, functions, observations(),
					this.beanFactory.getBeanClassLoader());
			logger.info("Serving external functions " + functions.keySet() + " at " + address());
		}
		catch (IOException ex) {
			throw new IllegalStateException(ex.getMessage(), ex);
		}
	}

	private Function<ServedFunction, Observation> observations() {
		ObservationRegistry registry = this.observationRegistry.get();
		ExternalFunctionObservationConvention custom = this.observationConvention.get();
		ExternalFunctionObservationConvention standard = new DefaultExternalFunctionObservationConvention();
		return (function) -> Observation.createNotStarted(custom, standard,
				() -> new ExternalFunctionObservationContext(function.name()), registry);
	}

	/**
	 * Stops accepting requests, and waits up to
	 * {@code singlestoredb.ext-func.shutdown-timeout} for the batches in progress. Those
	 * that are still running then are interrupted.
	 */
	@Override
	public void stop() {
		RunningFunctionServer running = this.running;
		if (running == null) {
			return;
		}
		try {
			running.stop();
		}
		finally {
			this.running = null;
		}
	}

	@Override
	public boolean isRunning() {
		return this.running != null;
	}

	@Override
	public int getPhase() {
		return PHASE;
	}

	/**
	 * One of the server's functions.
	 *
	 * @param name its name in SQL
	 * @param tableValued whether it returns a table
	 * @param description what it does, or empty
	 * @param createStatement the SQL that declares it, which holds no credentials
	 */
	public record FunctionInfo(String name, boolean tableValued, String description, String createStatement) {

	}

}
