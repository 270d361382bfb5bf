package io.github.s2spring.functions;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.h2.tools.SimpleResultSet;
import org.springframework.jdbc.datasource.AbstractDataSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.mock;

/**
 * Keeps functions and links as SingleStore's documentation describes, and refuses what it
 * does not know or what would leave a function without its link.
 */
final class FakeFunctionCatalog extends AbstractDataSource {

	private static final String NAME = "(?:`(\\w+)`\\.)?`(\\w+)`";

	private static final String TEXT = "'((?:[^'\\\\]|''|\\\\.)*)'";

	final Map<String, Routine> functions = new TreeMap<>();

	final Map<String, Link> links = new TreeMap<>();

	final List<String> statements = new ArrayList<>();

	Consumer<String> beforeStatement = (sql) -> {
	};

	boolean refuseLinks;

	boolean hideLinks;

	boolean backslashEscapes = true;

	String linkLabel = "Link";

	private Matcher match;

	@Override
	public Connection getConnection() throws SQLException {
		Statement statement = mock();
		given(statement.execute(anyString())).willAnswer((call) -> run(call.getArgument(0)) != null);
		given(statement.executeQuery(anyString())).willAnswer((call) -> run(call.getArgument(0)));
		Connection connection = mock();
		given(connection.createStatement()).willReturn(statement);
		return connection;
	}

	@Override
	public Connection getConnection(String username, String password) throws SQLException {
		return getConnection();
	}

	ResultSet run(String sql) throws SQLException {
		this.beforeStatement.accept(sql);
		this.statements.add(sql);
		if (matches(sql, "SHOW FUNCTIONS(?: IN `(\\w+)`)?")) {
			SimpleResultSet rows = table("Functions_in_app", "Function Type", this.linkLabel);
			names(this.functions)
				.forEach((name) -> rows.addRow(name, "Function", this.functions.get(database() + "." + name).link()));
			return rows;
		}
		if (matches(sql, "SHOW LINKS(?: ON `(\\w+)`)?")) {
			SimpleResultSet rows = table("Link", "Type");
			names(this.hideLinks ? Map.of() : this.links).forEach((name) -> rows.addRow(name, "HTTP"));
			return rows;
		}
		if (matches(sql, "SHOW CREATE FUNCTION " + NAME)) {
			SimpleResultSet rows = table("Function", "sql_mode", "Create External Function");
			rows.addRow(this.match.group(2), "", this.functions.get(key()).definition());
			return rows;
		}
		if (sql.equals("SELECT @@sql_mode")) {
			SimpleResultSet rows = table("@@sql_mode");
			rows.addRow(this.backslashEscapes ? "STRICT_ALL_TABLES" : "STRICT_ALL_TABLES,NO_BACKSLASH_ESCAPES");
			return rows;
		}
		change(sql);
		return null;
	}

	private void change(String sql) throws SQLException {
		if (matches(sql, "CREATE LINK " + NAME + " AS HTTP CREDENTIALS " + TEXT + "(?: CONFIG " + TEXT + ")?")) {
			require(!this.refuseLinks && !this.links.containsKey(key()), sql);
			this.links.put(key(), new Link(json(this.match.group(3)), json(this.match.group(4))));
		}
		else if (matches(sql,
				"CREATE OR REPLACE (?:EXTERNAL )?FUNCTION " + NAME + "\\(.*?(?: LINK (?:`(\\w+)`\\.)?`?(\\w+)`?)?")) {
			String link = this.match.group(4);
			require(link == null
					|| this.links.containsKey(Objects.requireNonNullElse(this.match.group(3), "app") + "." + link),
					sql);
			this.functions.put(key(), new Routine(sql, link));
		}
		else if (matches(sql, "DROP FUNCTION IF EXISTS " + NAME)) {
			this.functions.remove(key());
		}
		else {
			require(matches(sql, "DROP LINK " + NAME), sql);
			assertThat(this.functions.values()).extracting(Routine::link).doesNotContain(this.match.group(2));
			require(this.links.remove(key()) != null, sql);
		}
	}

	private boolean matches(String sql, String pattern) {
		this.match = Pattern.compile(pattern).matcher(sql);
		return this.match.matches();
	}

	private String database() {
		return Objects.requireNonNullElse(this.match.group(1), "app");
	}

	private String key() {
		return database() + "." + this.match.group(2);
	}

	private Stream<String> names(Map<String, ?> objects) {
		String prefix = database() + ".";
		return objects.keySet().stream().filter((key) -> key.startsWith(prefix)).map((key) -> key.replace(prefix, ""));
	}

	private JsonNode json(String literal) {
		String escape = this.backslashEscapes ? "['\\\\](.)" : "'(.)";
		return (literal != null) ? JsonMapper.shared().readTree(literal.replaceAll(escape, "$1")) : null;
	}

	private static SimpleResultSet table(String... columns) {
		SimpleResultSet rows = new SimpleResultSet();
		Stream.of(columns).forEach((column) -> rows.addColumn(column, Types.VARCHAR, 0, 0));
		return rows;
	}

	private static void require(boolean condition, String sql) throws SQLException {
		if (!condition) {
			throw new SQLException("Error near " + sql, "42000", 1064);
		}
	}

	record Routine(String definition, String link) {

	}

	record Link(JsonNode credentials, JsonNode config) {

	}

}
