package io.github.s2spring.test;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.function.SingletonSupplier;

import io.github.s2spring.test.internal.dialect.ServerState;
import io.github.s2spring.test.internal.dialect.StoredFunctions;
import io.github.s2spring.test.internal.front.ProtocolFront;

/**
 * A test double of SingleStore on loopback that needs nothing installed. MariaDB (the
 * engine) runs the statements. Clients connect to a proxy (the front), which translates
 * SingleStore's SQL and result types. SQL that the front cannot translate faithfully
 * fails with an error that names the form.
 * <p>
 * SQL that SingleStore would refuse is logged once, or is an error if
 * {@code singlestoredb.test.strict} is {@code true}.
 */
public final class EmbeddedServer implements AutoCloseable {

	static final String STRICT_PROPERTY = "singlestoredb.test.strict";

	private static final String HOST = "127.0.0.1";

	private static final int PORT_ATTEMPTS = 5;

	private static final SingletonSupplier<EmbeddedServer> SHARED = SingletonSupplier
		.of(() -> start(MariaDb.defaultCache(), true, List.of()));

	private final Lock lock = new ReentrantLock();

	private final String password = RandomText.password();

	private final MariaDb mariaDb;

	private final ServerSandbox sandbox;

	private final boolean shared;

	private final ServerState cluster;

	private ServerOptions options;

	private @Nullable ProtocolFront front;

	private volatile int port;

	private volatile int enginePort;

	private boolean closed;

	private EmbeddedServer(MariaDb mariaDb, boolean shared, List<String> options) throws IOException {
		this.mariaDb = mariaDb;
		this.shared = shared;
		this.options = new ServerOptions(options);
		this.cluster = new ServerState(EmbeddedServer::isStrictByDefault, this.options.hasCaseSensitiveTables());
		this.sandbox = new ServerSandbox();
	}

	/**
	 * Return the server that all tests of this JVM share. The first call starts it and
	 * waits until it accepts connections. It stops when the JVM exits, and cannot be
	 * killed or restarted.
	 * @throws IllegalStateException if the server cannot start
	 */
	public static EmbeddedServer shared() {
		return SHARED.obtain();
	}

	/**
	 * Start a server for the caller alone, and wait until it accepts connections. The
	 * caller should close it. The first start on a machine takes longer, because it
	 * unpacks MariaDB into a cache.
	 * @param serverOptions extra {@code mariadbd} options, such as
	 * {@code --ssl-cert=file}
	 * @throws IllegalStateException if the server cannot start
	 */
	public static EmbeddedServer start(String... serverOptions) {
		return start(MariaDb.defaultCache(), false, List.of(serverOptions));
	}

	static EmbeddedServer start(Path cache, boolean shared, List<String> options) {
		try {
			EmbeddedServer server = new EmbeddedServer(MariaDb.installedIn(cache), shared, options);
			server.launchOrCleanUp();
			return server;
		}
		catch (IOException ex) {
			throw cannotStart(ex);
		}
	}

	/**
	 * Create an empty database with a random name, which the caller should close to drop
	 * it. Its user has every privilege on the server.
	 * @throws IllegalStateException if the server is not running, or the system property
	 * {@code singlestoredb.test.strict} is not a boolean
	 */
	public TestDatabase createDatabase() {
		// A bad setting is better reported here than in the middle of a statement
		isStrictByDefault();
		ServerAddress address = ServerAddress.of(HOST, this.port, "root", this.password);
		return TestDatabase.createOn(address, this.sandbox::isRunning);
	}

	/**
	 * Return the port on {@code 127.0.0.1} that clients connect to. It stays the same
	 * after a {@link #restart()}.
	 */
	public int port() {
		return this.port;
	}

	/**
	 * Return the port of MariaDB itself, which has the same users and data but knows none
	 * of SingleStore's SQL. Use it to measure without the front's cost.
	 */
	public int enginePort() {
		return this.enginePort;
	}

	/**
	 * End the server at once, as a crash would, breaking every connection. Committed data
	 * is kept for {@link #restart()}.
	 * @throws IllegalStateException if this is the {@link #shared()} server
	 */
	public void kill() {
		control(this::stop);
	}

	/**
	 * Start the server again with the same port and data, and wait until it accepts
	 * connections. If it is running, it is killed first.
	 * @throws IllegalStateException if this is the {@link #shared()} server, if it is
	 * closed, or if it cannot start
	 */
	public void restart() {
		control(() -> {
			Assert.state(!this.closed, "The embedded server is closed and its data is gone; start a new one");
			stop();
			try {
				launch();
				openFront();
			}
			catch (IOException ex) {
				throw cannotStart(ex);
			}
		});
	}

	/**
	 * Delay the server's shutdown at JVM exit until the returned handle is closed, for
	 * ten seconds at most. Use it when another shutdown hook, such as that of an
	 * application context, still needs the database.
	 */
	public AutoCloseable holdAtExit() {
		return this.sandbox.holdAtExit();
	}

	/**
	 * Stop the server and delete all its databases. This does nothing to the
	 * {@link #shared()} server.
	 */
	@Override
	public void close() {
		if (!this.shared) {
			control(() -> {
				this.closed = true;
				stop();
				this.sandbox.close();
			});
		}
	}

	@Override
	public String toString() {
		return "embedded MariaDB at " + HOST + ":" + this.port;
	}

	/**
	 * Make one database strict or not, whatever the system property says.
	 */
	void setStrict(TestDatabase database, boolean strict) {
		this.cluster.setStrict(database.name(), strict);
	}

	private void stop() {
		this.sandbox.kill();
		if (this.front != null) {
			this.front.close();
		}
		this.cluster.restart();
	}

	private void control(Runnable action) {
		Assert.state(!this.shared, "Other tests use the shared server; get your own from EmbeddedServer.start()");
		this.lock.lock();
		try {
			action.run();
		}
		finally {
			this.lock.unlock();
		}
	}

	private void launchOrCleanUp() throws IOException {
		try {
			FileSystemUtils.copyRecursively(this.mariaDb.emptyData(), this.sandbox.resolve("data"));
			Files.writeString(this.sandbox.resolve("init.sql"),
					"ALTER USER root@localhost IDENTIFIED BY '" + this.password + "';\n" + StoredFunctions.script());
			this.options = this.options.withCertificateIn(this.sandbox.resolve(""));
			launchOnFreePort();
			openFront();
		}
		catch (IOException | RuntimeException ex) {
			this.sandbox.close();
			throw ex;
		}
	}

	private void launchOnFreePort() throws IOException {
		for (int attempt = 1;; attempt++) {
			try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
				this.enginePort = socket.getLocalPort();
			}
			try {
				launch();
				return;
			}
			catch (BindException ex) {
				// Another process took the port before the server could bind it
				if (attempt == PORT_ATTEMPTS) {
					throw ex;
				}
			}
		}
	}

	/**
	 * Start the engine with SingleStore's packet size and isolation level. The full-text
	 * options make every word searchable, and the last option lets functions be created
	 * while a binary log is on.
	 */
	private void launch() throws IOException {
		List<String> arguments = new ArrayList<>(List.of("--bind-address=" + HOST, "--port=" + this.enginePort,
				"--socket=", "--pid-file=" + this.sandbox.resolve("server.pid"), "--tmpdir=" + this.sandbox.resolve(""),
				"--init-file=" + this.sandbox.resolve("init.sql"), "--version=5.7.32", "--max-connections=500",
				"--max-allowed-packet=100M", "--transaction-isolation=READ-COMMITTED", "--innodb-ft-min-token-size=1",
				"--innodb-ft-enable-stopword=0", "--log-bin-trust-function-creators=1"));
		arguments.addAll(this.options.options());
		this.sandbox.launch(this.mariaDb.command(this.sandbox.resolve("data"), arguments));
	}

	/**
	 * Open the front. At the first start {@code port} is zero, so the system chooses one.
	 * A restart reuses it.
	 */
	private void openFront() throws IOException {
		ProtocolFront opened = ProtocolFront.open(this.options.address(HOST, this.port),
				new InetSocketAddress(InetAddress.getAllByName(HOST)[0], this.enginePort), this.cluster,
				this.options.identity());
		this.front = opened;
		this.port = opened.port();
	}

	private static boolean isStrictByDefault() {
		return Boolean.TRUE.equals(TestSettings.of(new StandardEnvironment()).flag(STRICT_PROPERTY));
	}

	private static IllegalStateException cannotStart(IOException cause) {
		return new IllegalStateException("The embedded database cannot start. Set SINGLESTOREDB_URL to use a server "
				+ "of your own instead. The cause: " + cause.getMessage(), cause);
	}

}
