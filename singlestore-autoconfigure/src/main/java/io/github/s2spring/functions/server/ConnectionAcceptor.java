package io.github.s2spring.functions.server;

import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.server.FunctionServerSettings.ServerLimits;

/**
 * Accepts a bounded number of connections, and serves each on a thread of its own.
 */
final class ConnectionAcceptor {

	private static final Log logger = LogFactory.getLog(ConnectionAcceptor.class);

	private final ServerSocket socket;

	private final FunctionTransport transport;

	private final FunctionDeclarations declarations;

	private final ServerLimits limits;

	private final Semaphore connectionPermits;

	private final Set<CallerConnection> callers = ConcurrentHashMap.newKeySet();

	private final ExecutorService threads = Executors.newCachedThreadPool(daemonThreads("singlestore-function-io-"));

	private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1,
			daemonThreads("singlestore-function-timer-"));

	private final Thread acceptor = new Thread(this::acceptAll, "singlestore-function-listener");

	ConnectionAcceptor(ServerSocket socket, FunctionTransport transport, FunctionDeclarations declarations,
			ServerLimits limits) {
		this.socket = socket;
		this.transport = transport;
		this.declarations = declarations;
		this.limits = limits;
		this.connectionPermits = new Semaphore(limits.maxConnections());
		this.timer.setRemoveOnCancelPolicy(true);
	}

	static CustomizableThreadFactory daemonThreads(String prefix) {
		CustomizableThreadFactory factory = new CustomizableThreadFactory(prefix);
		factory.setDaemon(true);
		return factory;
	}

	void start() {
		// Keeps alive an application that has no web server
		this.acceptor.setDaemon(false);
		this.acceptor.start();
	}

	private void acceptAll() {
		try {
			while (!this.socket.isClosed()) {
				this.connectionPermits.acquire();
				acceptOne();
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	private void acceptOne() throws InterruptedException {
		try {
			CallerConnection caller = new CallerConnection(this.socket.accept(), this.timer, this.limits.ioTimeout());
			this.callers.add(caller);
			startServing(caller);
		}
		catch (IOException ex) {
			this.connectionPermits.release();
			if (!this.socket.isClosed()) {
				logger.warn("Cannot accept a connection for external functions", ex);
				// The JVM is probably out of file descriptors or threads, so an
				// immediate retry would fail too
				Thread.sleep(500);
			}
		}
	}

	private void startServing(CallerConnection caller) throws IOException {
		try {
			this.threads.execute(() -> serve(caller));
		}
		catch (OutOfMemoryError ex) {
			// If this error ended the accepting thread, the server would never accept a
			// connection again
			this.callers.remove(caller);
			caller.close();
			throw new IOException("No thread can be started; lower singlestoredb.ext-func.max-connections", ex);
		}
	}

	private void serve(CallerConnection caller) {
		try (caller) {
			this.transport.serve(caller, this.declarations);
		}
		catch (IOException | RejectedExecutionException ex) {
			logger.debug("A caller's connection ended early", ex);
		}
		catch (RuntimeException ex) {
			logger.error("Cannot serve a caller of external functions", ex);
		}
		finally {
			caller.clearDeadline();
			this.callers.remove(caller);
			this.connectionPermits.release();
		}
	}

	/**
	 * Refuses new connections and requests, and lets those in progress go on.
	 */
	void stopAccepting() throws InterruptedException {
		try {
			this.socket.close();
		}
		catch (IOException ex) {
			logger.warn("Cannot close the socket of the external functions", ex);
		}
		this.acceptor.interrupt();
		this.acceptor.join();
		this.threads.shutdown();
		this.callers.forEach(CallerConnection::retire);
	}

	boolean awaitCallers(Duration timeout) throws InterruptedException {
		return this.threads.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
	}

	void closeCallers() {
		this.callers.forEach(CallerConnection::close);
		this.threads.shutdown();
		this.timer.shutdownNow();
	}

}
