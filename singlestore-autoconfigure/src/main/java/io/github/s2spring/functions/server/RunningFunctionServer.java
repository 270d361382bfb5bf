package io.github.s2spring.functions.server;

import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;

import io.micrometer.observation.Observation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.server.FunctionServerSettings.HttpEndpoint;
import io.github.s2spring.functions.server.FunctionServerSettings.ListenEndpoint;
import io.github.s2spring.functions.server.FunctionServerSettings.UnixSocketEndpoint;
import io.github.s2spring.functions.wire.BatchFormats;

/**
 * A bound socket with the threads that serve it. It cannot be started again once it has
 * stopped.
 */
public final class RunningFunctionServer {

	static final String JUNIXSOCKET_MISSING = "singlestoredb.ext-func.app-mode=collocated needs "
			+ "com.kohlschutter.junixsocket:junixsocket-common and junixsocket-native-common on the classpath";

	private static final Log logger = LogFactory.getLog(RunningFunctionServer.class);

	private static final Duration TIME_TO_REPORT_CANCELLATION = Duration.ofSeconds(2);

	private final Duration shutdownTimeout;

	private final BatchRunner runner;

	private final FunctionDeclarations declarations;

	private final ConnectionAcceptor acceptor;

	private final int port;

	/**
	 * Binds the socket and starts to accept connections.
	 * @param observations creates the observation of one batch, without starting it
	 * @param classLoader where to look for Arrow and junixsocket
	 */
	public RunningFunctionServer(FunctionServerSettings settings, Map<String, ServedFunction> functions,
			Function<ServedFunction, Observation> observations, @Nullable ClassLoader classLoader) throws IOException {
		this.shutdownTimeout = settings.limits().shutdownTimeout();
		this.runner = new BatchRunner(settings.limits(), observations);
		FunctionTransport transport = transport(settings.endpoint(), this.runner, classLoader);
		ServerSocket socket = transport.bind(settings.limits().maxConnections());
		boolean remote = settings.endpoint() instanceof HttpEndpoint;
		this.port = remote ? socket.getLocalPort() : -1;
		this.declarations = new FunctionDeclarations(functions, transport.address(socket), remote, settings.format(),
				settings.naming().database(), settings.link());
		this.acceptor = new ConnectionAcceptor(socket, transport, this.declarations, settings.limits());
		this.acceptor.start();
	}

	private static FunctionTransport transport(ListenEndpoint endpoint, BatchRunner runner,
			@Nullable ClassLoader classLoader) {
		if (endpoint instanceof HttpEndpoint http) {
			return new RemoteTransport(http, runner, new BatchFormats(classLoader));
		}
		Assert.state(ClassUtils.isPresent("org.newsclub.net.unix.AFUNIXSocket", classLoader), JUNIXSOCKET_MISSING);
		return new UnixSocketTransport((UnixSocketEndpoint) endpoint, runner);
	}

	/**
	 * Returns the TCP port, or -1 for a Unix socket.
	 */
	public int port() {
		return this.port;
	}

	public FunctionDeclarations declarations() {
		return this.declarations;
	}

	/**
	 * Refuses new requests, waits up to the shutdown timeout for those in progress, and
	 * cancels the rest.
	 */
	public void stop() {
		try {
			this.acceptor.stopAccepting();
			if (!this.acceptor.awaitCallers(this.shutdownTimeout)) {
				logger.warn("Cancelling the batches that outlasted singlestoredb.ext-func.shutdown-timeout");
				this.runner.cancelAll();
				this.acceptor.awaitCallers(TIME_TO_REPORT_CANCELLATION);
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		finally {
			this.runner.cancelAll();
			this.acceptor.closeCallers();
		}
	}

}
