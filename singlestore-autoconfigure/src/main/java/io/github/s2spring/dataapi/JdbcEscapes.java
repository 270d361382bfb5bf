package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Map;

import io.github.s2spring.internal.sql.SqlExceptions;
import io.github.s2spring.internal.sql.SqlScanner;

/**
 * Rewrites the JDBC escapes that a driver is expected to, such as the dates that jOOQ
 * writes as <code>{d '2026-03-04'}</code>. Other braces are left to the server.
 */
final class JdbcEscapes {

	private static final Map<String, String> OPENINGS = Map.of("D", "", "T", "", "TS", "", "FN", "", "CALL", "CALL ",
			"ESCAPE", "ESCAPE ");

	private final String sql;

	private final ZoneId zone;

	private final SqlScanner scanner;

	private final StringBuilder result = new StringBuilder();

	/** For each open brace, by its depth, whether it began an escape. */
	private final BitSet escapes = new BitSet();

	private int depth;

	private int copied;

	private JdbcEscapes(String sql, ZoneId zone) {
		this.sql = sql;
		this.zone = zone;
		this.scanner = new SqlScanner(sql);
	}

	static String rewrite(String sql, ZoneId zone) throws SQLException {
		return (sql.indexOf('{') >= 0) ? new JdbcEscapes(sql, zone).rewrite() : sql;
	}

	private String rewrite() throws SQLException {
		this.scanner.next();
		while (this.scanner.token() != SqlScanner.Token.END) {
			if (this.scanner.is("{")) {
				open();
				continue;
			}
			if (this.scanner.is("}") && this.depth > 0 && this.escapes.get(--this.depth)) {
				replace(this.scanner.start(), this.scanner.end(), "");
			}
			this.scanner.next();
		}
		return this.result.append(this.sql, this.copied, this.sql.length()).toString();
	}

	/**
	 * Reads a brace and its keyword, and stops on the token after them.
	 */
	private void open() throws SQLException {
		int start = this.scanner.start();
		this.scanner.next();
		String keyword = this.scanner.upperCase();
		String opening = OPENINGS.get(keyword);
		this.escapes.set(this.depth++, opening != null);
		if (opening == null) {
			return;
		}
		this.scanner.next();
		if (keyword.equals("TS") && this.scanner.token() == SqlScanner.Token.STRING) {
			replace(start, this.scanner.end(), "'" + timestamp() + "'");
		}
		else {
			replace(start, this.scanner.start(), opening);
		}
	}

	/**
	 * Moves the text from the JVM's zone to the connection's, as for a bound timestamp.
	 */
	private String timestamp() throws SQLException {
		try {
			String text = this.sql.substring(this.scanner.start() + 1, this.scanner.end()).replaceFirst(".$", "");
			return new TemporalArguments(this.zone).of(Timestamp.valueOf(text), TargetSqlType.TIMESTAMP);
		}
		catch (IllegalArgumentException ex) {
			throw SqlExceptions.syntax("A {ts} escape must hold 'yyyy-mm-dd hh:mm:ss[.f]'");
		}
	}

	private void replace(int start, int end, String text) {
		DataApiRequest.separate(this.result.append(this.sql, this.copied, start)).append(text);
		this.copied = end;
	}

}
