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

	private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

	private final TestDatabase database;

	private final Sessions sessions;

	private final HttpServer server;

	private DataApiEmulator(TestDatabase database, @Nullable SSLContext tls) {
		this.database = database;
		this.sessions = new Sessions(database);
		this.server = listen(tls);
		this.server.createContext("/", new Endpoints(this.sessions, this.faults));
		this.server.setExecutor(this.workers);
		this.server.start();
	}

	/**
	 * Start serving over http, on a free port.
	 */
	public static DataApiEmulator start(TestDatabase database) {
		return new DataApiEmulator(database, null);
	}

	/**
	 * Start serving over https, with the context's certificate, on a free port.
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
	 * Return a value for {@code singlestoredb.url}, with the credentials in it.
	 */
	public String url() {
		return url(encode(this.database.user()) + ":" + encode(this.database.password()) + "@");
	}

	/**
	 * Return a URL for the Data API driver, without the credentials.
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
	 * Let this Bearer token sign in as the database's user. It is compared, not verified.
	 */
	public void acceptToken(String token) {
		this.sessions.acceptToken(token);
	}

	/**
	 * Make the next result that has more than so many rows end there with an error, under
	 * status 200. A driver's {@code SELECT 1} has one row, so 1 or more passes it by.
	 */
	public void failAfter(int rows, int code, String message) {
		this.faults.add(new Fault(rows, new SQLException(message, null, code)));
	}

	/**
	 * Drop the connection in the next result that has more than so many rows.
	 */
	public void cutAfter(int rows) {
		this.faults.add(new Fault(rows, null));
	}

	/**
	 * Stop serving. The database stays.
	 */
	@Override
	public void close() {
		this.server.stop(0);
		this.sessions.abortAll();
		this.workers.shutdownNow();
	}

}
