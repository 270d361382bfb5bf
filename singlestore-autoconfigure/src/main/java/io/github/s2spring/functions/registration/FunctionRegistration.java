package io.github.s2spring.functions.registration;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.StringUtils;

import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.internal.sql.SqlText;

/**
 * Creates and drops a server's functions and their link, on one connection. It uses plain
 * JDBC, because {@code JdbcTemplate} would repeat the link's credentials in its log and
 * its exceptions.
 */
final class FunctionRegistration {

	private static final Log logger = LogFactory.getLog(FunctionRegistration.class);

	private final Connection connection;

	private final FunctionDeclarations declarations;

	private final Set<String> served = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

	FunctionRegistration(Connection connection, FunctionDeclarations declarations) {
		this.connection = connection;
		this.declarations = declarations;
		this.served.addAll(declarations.functions().keySet());
	}

	void register(boolean replaceExisting) throws SQLException {
		List<ExistingFunction> before = existingFunctions();
		for (ExistingFunction function : before) {
			if (!replaceExisting && this.served.contains(function.name()) && !callsThisServer(function)) {
				throw new IllegalStateException("The database already has a function '" + function.name()
						+ "' that does not call " + this.declarations.address() + ". Rename yours, set "
						+ "singlestoredb.ext-func.name-prefix, or set singlestoredb.ext-func.replace-existing.");
			}
		}
		boolean backslashEscapes = !this.declarations.hasBackslash() || backslashEscapes();
		// If a function uses our link, the link exists. That avoids SHOW LINKS, which
		// needs a privilege of its own and is not documented to list HTTP links.
		if (!ownLinks(before).contains(Objects.toString(this.declarations.linkName(), ""))) {
			createLink(backslashEscapes);
		}
		for (ServedFunction function : this.declarations.functions().values()) {
			execute(this.declarations.createFunction(function, backslashEscapes));
		}
		if (replaceExisting) {
			dropLeftovers(before);
		}
		dropUnusedLinks(before);
		logger.info("Registered external functions " + this.served);
	}

	private boolean backslashEscapes() {
		try {
			return query("SELECT @@sql_mode", (row, number) -> String.valueOf(row.getString(1))).stream()
				.noneMatch((mode) -> mode.contains("NO_BACKSLASH_ESCAPES"));
		}
		catch (SQLException ex) {
			logger.warn("Cannot read sql_mode, so a backslash is written as an escape: " + ex.getMessage());
			return true;
		}
	}

	void unregister() throws SQLException {
		List<ExistingFunction> before = existingFunctions();
		for (ExistingFunction function : before) {
			if (this.declarations.functions().containsKey(function.name()) && callsThisServer(function)) {
				drop(function);
			}
		}
		dropUnusedLinks(before);
	}

	/**
	 * Drops the functions that an earlier version of the application registered. Only
	 * those that use a link of ours are dropped, because any other may have been declared
	 * by hand.
	 */
	private void dropLeftovers(List<ExistingFunction> functions) throws SQLException {
		for (ExistingFunction function : functions) {
			if (!this.served.contains(function.name()) && FunctionDeclarations.isOwnLink(function.link())
					&& callsThisServer(function)) {
				drop(function);
			}
		}
	}

	private void drop(ExistingFunction function) throws SQLException {
		execute("DROP FUNCTION IF EXISTS " + this.declarations.qualified(function.name()));
	}

	private void createLink(boolean backslashEscapes) throws SQLException {
		String sql = this.declarations.createLink(backslashEscapes);
		if (sql == null || this.served.isEmpty() || hasLink(this.declarations.linkName())) {
			return;
		}
		try {
			execute(sql);
		}
		catch (SQLException ex) {
			// Another replica may have created the link in the meantime
			if (!hasLink(this.declarations.linkName())) {
				throw new IllegalStateException("CREATE LINK failed with error " + ex.getErrorCode() + ", SQLState "
						+ ex.getSQLState() + " (its text is withheld, as it may quote credentials). Grant the user "
						+ "CREATE LINK, or name an existing link in singlestoredb.ext-func.link-name.");
			}
		}
	}

	/**
	 * Drops those of our own links that functions used before, and none uses now.
	 */
	private void dropUnusedLinks(List<ExistingFunction> before) throws SQLException {
		Set<String> unused = ownLinks(before);
		unused.removeAll(ownLinks(existingFunctions()));
		for (String link : unused) {
			try {
				execute("DROP LINK " + this.declarations.qualified(link));
			}
			catch (SQLException ex) {
				logger.warn("Cannot drop the unused link " + link + ": " + ex.getMessage());
			}
		}
	}

	private static Set<String> ownLinks(List<ExistingFunction> functions) {
		return functions.stream()
			.map(ExistingFunction::link)
			.filter(FunctionDeclarations::isOwnLink)
			.collect(Collectors.toCollection(TreeSet::new));
	}

	private boolean hasLink(@Nullable String name) throws SQLException {
		return query("SHOW LINKS" + inDatabase(" ON "), (row, number) -> row.getString(1)).contains(name);
	}

	private List<ExistingFunction> existingFunctions() throws SQLException {
		return query("SHOW FUNCTIONS" + inDatabase(" IN "),
				(row, number) -> new ExistingFunction(row.getString(1), unqualified(row.getString(linkColumn(row)))));
	}

	/**
	 * Returns the column of {@code SHOW FUNCTIONS} that is labelled Link, or else the
	 * last one, which is where the Python client reads the link.
	 */
	private static int linkColumn(ResultSet row) throws SQLException {
		ResultSetMetaData columns = row.getMetaData();
		int column = 1;
		while (column < columns.getColumnCount() && !"Link".equalsIgnoreCase(columns.getColumnLabel(column))) {
			column++;
		}
		return column;
	}

	private static String unqualified(@Nullable String link) {
		return (link != null) ? StringUtils.unqualify(link).replace("`", "") : "";
	}

	private boolean callsThisServer(ExistingFunction function) throws SQLException {
		// The column's label is not documented, so it is read by position, as in the
		// Python client
		List<String> definitions = query("SHOW CREATE FUNCTION " + this.declarations.qualified(function.name()),
				(row, number) -> Objects.requireNonNullElse(row.getString(3), ""));
		return !definitions.isEmpty() && definitions.stream().allMatch(this.declarations::callsThisServer);
	}

	private String inDatabase(String preposition) {
		String database = this.declarations.database();
		return (database != null) ? preposition + SqlText.identifier(database) : "";
	}

	private <T> List<T> query(String sql, RowMapper<T> mapper) throws SQLException {
		try (Statement statement = this.connection.createStatement(); ResultSet rows = statement.executeQuery(sql)) {
			List<T> result = new ArrayList<>();
			while (rows.next()) {
				result.add(mapper.mapRow(rows, result.size()));
			}
			return result;
		}
	}

	private void execute(String sql) throws SQLException {
		try (Statement statement = this.connection.createStatement()) {
			// The link's JSON has braces, which are not JDBC escapes
			statement.setEscapeProcessing(false);
			statement.execute(sql);
		}
	}

	private record ExistingFunction(String name, String link) {

	}

}
