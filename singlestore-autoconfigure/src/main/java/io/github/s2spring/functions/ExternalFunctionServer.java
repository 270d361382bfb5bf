package io.github.s2spring.functions;

import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

import io.github.s2spring.Internal;
import io.github.s2spring.functions.ServerSettings.Http;
import io.github.s2spring.functions.ServerSettings.UnixSocket;

/**
 * Serves the context's {@link ExternalFunction} methods to SingleStore. The bean exists
 * when {@code singlestoredb.ext-func.enabled} is set, and starts and stops with the
 * context. What it tells of itself is known only while it runs.
 */
public final class ExternalFunctionServer implements SmartLifecycle {

	/**
	 * Before Boot's web server starts, and after it stops: its requests may run queries
	 * that call the functions.
	 */
	static final int PHASE = DEFAULT_PHASE - 4096;

	static final String JUNIXSOCKET_MISSING = "singlestoredb.ext-func.app-mode=collocated needs "
			+ "com.kohlschutter.junixsocket:junixsocket-common and junixsocket-native-common on the classpath";

	private static final Log logger = LogFactory.getLog(ExternalFunctionServer.class);

	private static final Duration TIME_TO_REPORT_CANCELLATION = Duration.ofSeconds(2);

	private final ConfigurableListableBeanFactory beanFactory;

	private final ServerSettings settings;

	private final Supplier<ObservationRegistry> observations;

	private volatile @Nullable Running running;

	@Internal
	public ExternalFunctionServer(ConfigurableListableBeanFactory beanFactory, ServerSettings settings,
			Supplier<ObservationRegistry> observations) {
		this.beanFactory = beanFactory;
		this.settings = settings;
		this.observations = observations;
	}

	/**
	 * Returns the TCP port that the server listens on, or -1 in the collocated mode.
	 */
	public int port() {
		return running().port();
	}

	/**
	 * Returns the URL, or the socket's path, that the functions' declarations name.
	 */
	public String address() {
		return declarations().address();
	}

	/**
	 * Returns the functions, ordered by name.
	 */
	public List<FunctionInfo> functions() {
		Declarations declarations = declarations();
		return declarations.functions()
			.values()
			.stream()
			.map((function) -> new FunctionInfo(function.name(), function.isTable(), function.description(),
					declarations.createFunction(function)))
			.toList();
	}

	Declarations declarations() {
		return running().declarations();
	}

	private Running running() {
		Running running = this.running;
		Assert.state(running != null, "The external function server is not running");
		return running;
	}

	@Override
	public void start() {
		if (isRunning()) {
			return;
		}
		Map<String, ServedFunction> functions = new FunctionScanner(this.beanFactory, this.settings).scan();
		BatchRunner runner = new BatchRunner(this.settings.limits(), this.observations.get());
		Transport transport = transport(runner);
		try {
			ServerSocket socket = transport.bind(this.settings.limits().maxConnections());
			Declarations declarations = new Declarations(this.settings, transport.address(socket), functions);
			Listener listener = new Listener(socket, transport, declarations, this.settings.limits());
			listener.start();
			int port = (this.settings.endpoint() instanceof Http) ? socket.getLocalPort() : -1;
			this.running = new Running(listener, runner, declarations, port);
			logger.info("Serving external functions " + functions.keySet() + " at " + declarations.address());
		}
		catch (IOException ex) {
			throw new IllegalStateException(ex.getMessage(), ex);
		}
	}

	private Transport transport(BatchRunner runner) {
		ClassLoader classLoader = this.beanFactory.getBeanClassLoader();
		if (this.settings.endpoint() instanceof Http http) {
			return new RemoteTransport(http, runner, new BatchFormats(classLoader));
		}
		Assert.state(ClassUtils.isPresent("org.newsclub.net.unix.AFUNIXSocket", classLoader), JUNIXSOCKET_MISSING);
		return new UnixSocketTransport((UnixSocket) this.settings.endpoint(), runner);
	}

	@Override
	public void stop() {
		Running running = this.running;
		if (running == null) {
			return;
		}
		Listener listener = running.listener();
		try {
			listener.stopAccepting();
			if (!listener.awaitCallers(this.settings.limits().shutdownTimeout())) {
				logger.warn("Cancelling the batches that outlasted singlestoredb.ext-func.shutdown-timeout");
				running.runner().cancelAll();
				listener.awaitCallers(TIME_TO_REPORT_CANCELLATION);
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		finally {
			running.runner().cancelAll();
			listener.closeCallers();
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

	private record Running(Listener listener, BatchRunner runner, Declarations declarations, int port) {

	}

}
