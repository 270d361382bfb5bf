package io.github.s2spring.sql.statement;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collection;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.PreparedStatementCreatorFactory;
import org.springframework.jdbc.core.PreparedStatementSetter;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.namedparam.NamedParameterUtils;
import org.springframework.jdbc.core.namedparam.ParsedSql;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlScanner;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * A statement with {@code ?} placeholders, and their values if it has any.
 *
 * @param sql the whole statement
 * @param values null if it has no placeholders
 * @param destination the clause that we wrote after {@code INTO}, or else empty
 */
public record BoundQuery(String sql, @Nullable PreparedStatementSetter values, String destination) {

	/**
	 * The characters after which INTO is a name, as in {@code t.into} or
	 * {@code j::%into}.
	 */
	private static final String NAME_PREFIXES = ".:@%";

	public BoundQuery(String sql, @Nullable PreparedStatementSetter values) {
		this(sql, values, "");
	}

	public static BoundQuery positional(String sql, @Nullable Object... args) {
		requireWellFormed(args);
		return new BoundQuery(select(sql), (args.length > 0) ? new ArgumentPreparedStatementSetter(args) : null);
	}

	public static BoundQuery named(String sql, SqlParameterSource source) {
		ParsedSql parsed = NamedParameterUtils.parseSqlStatement(select(sql));
		String expanded = NamedParameterUtils.substituteNamedParameters(parsed, source);
		@Nullable Object[] args = NamedParameterUtils.buildValueArray(parsed, source, null);
		requireWellFormed(args);
		return new BoundQuery(expanded,
				new PreparedStatementCreatorFactory(expanded, NamedParameterUtils.buildSqlParameterList(parsed, source))
					.newPreparedStatementSetter(args));
	}

	/**
	 * Check that a clause can be put before or after the query, and drop its semicolon.
	 */
	private static String select(String sql) {
		Assert.hasText(sql, "The query must not be empty");
		SqlScanner scanner = new SqlScanner(WellFormedText.require(sql, "The query"));
		int end = sql.length();
		while (scanner.next()) {
			Assert.isTrue(end == sql.length(), "The query must be a single statement");
			int start = scanner.start();
			Assert.isTrue(!scanner.is("INTO") || (start > 0 && NAME_PREFIXES.indexOf(sql.charAt(start - 1)) >= 0),
					"The query must not have an INTO clause of its own, since its rows can go to one place only");
			end = scanner.is(";") ? start : end;
		}
		Assert.isTrue(!scanner.isCutShort(), "The query leaves a quote or a comment open");
		// Checked again, since the semicolon may have stood in an executable comment
		return (end == sql.length()) ? sql : select(sql.substring(0, end));
	}

	private static void requireWellFormed(@Nullable Object value) {
		if (value instanceof CharSequence || value instanceof Character) {
			WellFormedText.require(value.toString(), "A parameter's value");
		}
		else if (value instanceof SqlParameterValue typed) {
			requireWellFormed(typed.getValue());
		}
		else if (value instanceof Collection<?> items) {
			items.forEach(BoundQuery::requireWellFormed);
		}
		else if (value instanceof Object[] items) {
			requireWellFormed(Arrays.asList(items));
		}
	}

	public BoundQuery after(String prefix) {
		return new BoundQuery(prefix + " " + this.sql, this.values);
	}

	public BoundQuery asSubquery() {
		// The line break ends any trailing comment
		return new BoundQuery("SELECT * FROM (" + this.sql + "\n)", this.values);
	}

	public BoundQuery into(String destination) {
		// The line break ends any trailing comment
		return new BoundQuery(this.sql + "\nINTO " + destination, this.values, destination);
	}

	/**
	 * Prepare only if there are values, as the server cannot prepare every statement.
	 */
	public Statement open(Connection connection) throws SQLException {
		BackslashEscapes.require(connection, this.destination);
		return (this.values != null) ? connection.prepareStatement(this.sql) : connection.createStatement();
	}

	public boolean execute(Statement opened) throws SQLException {
		if (this.values == null) {
			return opened.execute(this.sql);
		}
		PreparedStatement prepared = (PreparedStatement) opened;
		this.values.setValues(prepared);
		return prepared.execute();
	}

	/**
	 * Leave the text out, since an export's holds credentials.
	 */
	@Override
	public String toString() {
		return "BoundQuery";
	}

}
