package io.github.s2spring.test.dataapi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

import javax.net.ssl.SSLContext;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.TestDatabase;

/**
 * Serves the HTTP Data API on loopback and runs the SQL on a {@link TestDatabase}. Every
 * request gets a new session, so code that relies on session state fails here as it may
 * in production. It follows the vendor's documentation and has not been compared with a
 * real server.
 */
public final class DataApiEmulator implements AutoCloseable {

	private final ExecutorService workers = Executors.newCachedThreadPool((task) -> {
		Thread thread = new Thread(task, "data-api-emulator");
		thread.setDaemon(true);
		return thread;
	});

	private final Queue<ResultFault> faults = new ConcurrentLinkedQueue<>();

	private final TestDatabase database;

	private final DatabaseSessions sessions;

	private final HttpServer server;

	private DataApiEmulator(TestDatabase database, @Nullable SSLContext tls) {
		this.database = database;
		this.sessions = new DatabaseSessions(database);
		this.server = listen(tls);
		this.server.createContext("/", new EmulatedEndpoints(this.sessions, this.faults));
		this.server.setExecutor(this.workers);
		this.server.start();
	}

	/**
	 * Start serving over HTTP, on a free port. The caller should close the emulator.
	 * @throws UncheckedIOException if it cannot listen on loopback
	 */
	public static DataApiEmulator start(TestDatabase database) {
		return new DataApiEmulator(database, null);
	}

	/**
	 * Start serving over HTTPS, on a free port. The caller should close the emulator.
	 * @param tls supplies the server's key and certificate
	 * @throws UncheckedIOException if it cannot listen on loopback
	 */
	public static DataApiEmulator start(TestDatabase database, SSLContext tls) {
		return new DataApiEmulator(database, tls);
	}

	@SuppressWarnings("AddressSelection")
	private static HttpServer listen(@Nullable SSLContext tls) {
		InetSocketAddress address = new InetSocketAddress("127.0.0.1", 0);
		try {
			if (tls == null) {
				return HttpServer.create(address, 0);
			}
			HttpsServer server = HttpsServer.create(address, 0);
			server.setHttpsConfigurator(new HttpsConfigurator(tls));
			return server;
		}
		catch (IOException ex) {
			throw new UncheckedIOException("Cannot listen on loopback", ex);
		}
	}

	/**
	 * Return a value for {@code singlestoredb.url}. It contains the password, so do not
	 * log it.
	 */
	public String url() {
		return url(encode(this.database.user()) + ":" + encode(this.database.password()) + "@");
	}

	/**
	 * Return a URL for the Data API driver without the credentials, which are those of
	 * the {@link TestDatabase}.
	 */
	public String jdbcUrl() {
		return "jdbc:singlestore-" + url("");
	}

	private String url(String credentials) {
		return ((this.server instanceof HttpsServer) ? "https://" : "http://") + credentials + "127.0.0.1:"
				+ this.server.getAddress().getPort() + "/" + encode(this.database.name());
	}

	private static String encode(String text) {
		return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
	}

	/**
	 * Let a Bearer token sign in as the database's user, in addition to those accepted
	 * before. Any text will do: its signature and expiry are not checked.
	 */
	public void acceptToken(String token) {
		this.sessions.acceptToken(token);
	}

	/**
	 * Make the next result that has more than {@code rows} rows end after that many with
	 * an error, although its HTTP status is 200. Each call affects one result, in the
	 * order of the calls.
	 * @param rows the number of rows to send first; use at least 1 to spare the
	 * {@code SELECT 1} with which the driver checks a connection
	 * @param code the server's error code, such as 1317
	 * @param message the error's text
	 */
	public void failAfter(int rows, int code, String message) {
		this.faults.add(new ResultFault(rows, new SQLException(message, null, code)));
	}

	/**
	 * Drop the connection in the next result that has more than {@code rows} rows, after
	 * sending that many.
	 * @see #failAfter(int, int, String)
	 */
	public void cutAfter(int rows) {
		this.faults.add(new ResultFault(rows, null));
	}

	/**
	 * Stop serving, and abort the requests that are running. The database is not dropped.
	 */
	@Override
	public void close() {
		this.server.stop(0);
		this.sessions.abortAll();
		this.workers.shutdownNow();
	}

}
