package io.github.s2spring.dataapi;

import java.io.InputStream;
import java.io.Reader;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileCopyUtils;

import io.github.s2spring.Route;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

/**
 * One database, reached over the Data API and by Connector/J, and a way to compare what
 * the two give.
 */
final class DriverPair implements AutoCloseable {

	static final String REFUSED = "refused";

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final DataApiEmulator emulator = DataApiEmulator.start(this.database);

	Connection http(String parameters) throws SQLException {
		return connect(this.emulator.jdbcUrl(), parameters);
	}

	Connection mysql(String parameters) throws SQLException {
		return connect(this.database.jdbcUrl(), parameters);
	}

	Connection engine() throws SQLException {
		return Route.ENGINE.dataSource(this.database).getConnection();
	}

	private Connection connect(String url, String parameters) throws SQLException {
		return DriverManager.getConnection(url + (url.contains("?") ? "&" : "?") + parameters, this.database.user(),
				this.database.password());
	}

	JdbcTemplate direct() {
		return new JdbcTemplate(this.database.dataSource());
	}

	/**
	 * Returns the differences that match none of the patterns, in which a bar between
	 * spaces only separates fields.
	 */
	static List<String> without(List<String> known, List<String> differences) {
		List<Pattern> patterns = known.stream()
			.map((pattern) -> Pattern.compile(pattern.replace(" | ", " \\| "), Pattern.DOTALL))
			.toList();
		return differences.stream()
			.filter((line) -> patterns.stream().noneMatch((pattern) -> pattern.matcher(line).matches()))
			.toList();
	}

	/**
	 * Only an {@code SQLException} counts as a refusal by our driver.
	 */
	static String ours(Callable<?> call) {
		try {
			return show(call.call());
		}
		catch (Exception ex) {
			return (ex instanceof SQLException) ? REFUSED : ex.toString();
		}
	}

	/**
	 * Connector/J lets some unchecked exceptions escape.
	 */
	static String theirs(Callable<?> call) {
		try {
			return show(call.call());
		}
		catch (Exception ex) {
			return REFUSED;
		}
	}

	/**
	 * Returns the value with its class, and reads any stream, LOB or result set.
	 */
	static String show(Object value) throws Exception {
		if (value instanceof byte[] bytes) {
			return "bytes " + HexFormat.of().formatHex(bytes);
		}
		if (value instanceof InputStream stream) {
			return show(stream.readAllBytes());
		}
		if (value instanceof Reader reader) {
			return show(FileCopyUtils.copyToString(reader));
		}
		if (value instanceof Blob blob) {
			return show(List.of(blob.getBytes(1, (int) blob.length()), blob.getBinaryStream()));
		}
		if (value instanceof Clob clob) {
			return show(List.of(clob.getSubString(1, (int) clob.length()), clob.getCharacterStream(),
					clob.getAsciiStream()));
		}
		if (value instanceof ResultSet rows) {
			return show(cells(rows));
		}
		if (value instanceof Map<?, ?> map) {
			return map.keySet() + "=" + show(map.values());
		}
		if (value instanceof Collection<?> values) {
			List<String> shown = new ArrayList<>();
			for (Object element : values) {
				shown.add(show(element));
			}
			return shown.toString();
		}
		return (value != null) ? value.getClass().getSimpleName() + " " + text(value) : "null";
	}

	private static String text(Object value) {
		if (value instanceof java.util.Date date) {
			return date + " at " + date.getTime();
		}
		if (value instanceof Calendar calendar) {
			return calendar.getTimeInMillis() + " in " + calendar.getTimeZone().getID();
		}
		return Arrays.deepToString(new Object[] { value }).replaceAll("(?s)^.(.*).$", "$1");
	}

	private static List<Object> cells(ResultSet rows) throws SQLException {
		List<Object> cells = new ArrayList<>();
		while (rows.next()) {
			for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
				cells.add(rows.getObject(i));
			}
		}
		return cells;
	}

	@Override
	public void close() {
		this.emulator.close();
		this.database.close();
	}

}
