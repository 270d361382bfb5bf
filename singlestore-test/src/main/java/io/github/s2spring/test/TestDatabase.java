package io.github.s2spring.test;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

import javax.sql.DataSource;

import com.mysql.cj.jdbc.MysqlDataSource;

/**
 * A temporary database, which {@link #close()} drops. Get one from
 * {@link TestServer#createDatabase()} or {@link EmbeddedServer#createDatabase()}, or as a
 * bean with {@link AutoConfigureSingleStore}.
 */
public final class TestDatabase implements AutoCloseable {

	private final AtomicBoolean closed = new AtomicBoolean();

	private final ServerAddress server;

	private final String name;

	private final Runnable release;

	TestDatabase(ServerAddress server, String name, Runnable release) {
		this.server = server;
		this.name = name;
		this.release = release;
	}

	/**
	 * Create a database.
	 * @param running whether the server is still running; if not, it was a throwaway one
	 * and there is nothing left to drop
	 */
	static TestDatabase createOn(ServerAddress server, BooleanSupplier running) {
		String name = RandomText.databaseName();
		try (Connection connection = dataSource(server, "").getConnection();
				Statement statement = connection.createStatement()) {
			statement.execute("CREATE DATABASE " + name);
		}
		catch (SQLException ex) {
			throw new IllegalStateException("Cannot create a temporary database on " + server + ": " + ex.getMessage(),
					ex);
		}
		return new TestDatabase(server, name, () -> {
			if (running.getAsBoolean()) {
				drop(server, name);
			}
		});
	}

	/**
	 * Return a value for {@code singlestoredb.url} or {@code SINGLESTOREDB_URL}. It
	 * contains the password, so do not log it.
	 */
	public String url() {
		return this.server.url(this.name);
	}

	/**
	 * Return a Connector/J URL without the credentials, to use with {@link #user()} and
	 * {@link #password()}.
	 */
	public String jdbcUrl() {
		return this.server.jdbcUrl(this.name);
	}

	/**
	 * Return the server's host name or IP address. An IPv6 address has no brackets.
	 */
	public String host() {
		return this.server.host();
	}

	/**
	 * Return the server's SQL port.
	 */
	public int port() {
		return this.server.port();
	}

	/**
	 * Return the user to sign in as.
	 */
	public String user() {
		return this.server.user();
	}

	/**
	 * Return the password of {@link #user()}, which is empty if there is none.
	 */
	public String password() {
		return this.server.password();
	}

	/**
	 * Return the database's generated name.
	 */
	public String name() {
		return this.name;
	}

	/**
	 * Return a new Connector/J data source for this database, with no pool and no Fusion
	 * commands.
	 */
	public DataSource dataSource() {
		return dataSource(this.server, this.name);
	}

	/**
	 * Drop the database with all its data, ending the connections that still use it. On
	 * {@link TestServer#FREE_TIER} this ends the session instead. Further calls do
	 * nothing.
	 * @throws IllegalStateException if the database cannot be dropped
	 */
	@Override
	public void close() {
		if (this.closed.compareAndSet(false, true)) {
			this.release.run();
		}
	}

	@Override
	public String toString() {
		return this.server + "/" + this.name;
	}

	private static DataSource dataSource(ServerAddress server, String name) {
		MysqlDataSource dataSource = new MysqlDataSource();
		dataSource.setUrl(server.jdbcUrl(name));
		dataSource.setUser(server.user());
		dataSource.setPassword(server.password());
		return dataSource;
	}

	private static void drop(ServerAddress server, String name) {
		try (Connection connection = dataSource(server, "").getConnection();
				Statement statement = connection.createStatement()) {
			// A transaction that a test left open would hold up the drop for ever
			for (long id : connectionsTo(name, connection)) {
				kill(id, statement);
			}
			statement.execute("DROP DATABASE IF EXISTS " + name);
		}
		catch (SQLException ex) {
			throw new IllegalStateException(
					"Cannot drop the temporary database " + name + " on " + server + ": " + ex.getMessage(), ex);
		}
	}

	private static List<Long> connectionsTo(String name, Connection connection) throws SQLException {
		try (PreparedStatement query = connection
			.prepareStatement("SELECT id FROM information_schema.PROCESSLIST WHERE db = ?")) {
			query.setString(1, name);
			List<Long> ids = new ArrayList<>();
			try (ResultSet rows = query.executeQuery()) {
				while (rows.next()) {
					ids.add(rows.getLong(1));
				}
			}
			return ids;
		}
	}

	private static void kill(long id, Statement statement) {
		try {
			statement.execute("KILL CONNECTION " + id);
		}
		catch (SQLException ex) {
			// The connection has ended, or belongs to another user; try the drop anyway
		}
	}

}
