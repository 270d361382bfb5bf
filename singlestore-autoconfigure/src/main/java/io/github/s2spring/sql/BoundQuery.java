package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.PreparedStatementCreatorFactory;
import org.springframework.jdbc.core.PreparedStatementSetter;
import org.springframework.jdbc.core.namedparam.NamedParameterUtils;
import org.springframework.jdbc.core.namedparam.ParsedSql;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.util.Assert;

/**
 * A statement with {@code ?} placeholders, and their values if it has any.
 */
record BoundQuery(String sql, @Nullable PreparedStatementSetter values) {

	private static final Pattern QUOTED_OR_COMMENT = Pattern.compile(
			"'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|/\\*.*?\\*/|(?:#|--(?=\\s|$))[^\\n]*+",
			Pattern.DOTALL);

	private static final Pattern LEFT_OPEN = Pattern.compile("['\"`]|/\\*");

	private static final Pattern INTO = Pattern.compile("(?<![\\w.:@$%])INTO(?![\\w$])", Pattern.CASE_INSENSITIVE);

	static BoundQuery positional(String sql, @Nullable Object... args) {
		return new BoundQuery(select(sql),
				(args.length > 0) ? new ArgumentPreparedStatementSetter(FloatArrays.packEach(args)) : null);
	}

	static BoundQuery named(String sql, SqlParameterSource parameters) {
		SqlParameterSource source = FloatArrays.packEach(parameters);
		ParsedSql parsed = NamedParameterUtils.parseSqlStatement(select(sql));
		String expanded = NamedParameterUtils.substituteNamedParameters(parsed, source);
		return new BoundQuery(expanded,
				new PreparedStatementCreatorFactory(expanded, NamedParameterUtils.buildSqlParameterList(parsed, source))
					.newPreparedStatementSetter(NamedParameterUtils.buildValueArray(parsed, source, null)));
	}

	/**
	 * Check that a clause can be put before or after the query, and drop its semicolon.
	 */
	private static String select(String sql) {
		Assert.hasText(sql, "The query must not be empty");
		String code = QUOTED_OR_COMMENT.matcher(sql).replaceAll((match) -> " ".repeat(match.end() - match.start()));
		Assert.isTrue(!LEFT_OPEN.matcher(code).find(), "The query leaves a quote or a comment open");
		Assert.isTrue(!INTO.matcher(code).find(),
				"The query must not have an INTO clause of its own, since its rows can go to one place only");
		int end = code.indexOf(';');
		Assert.isTrue(end < 0 || code.substring(end + 1).isBlank(), "The query must be a single statement");
		return (end < 0) ? sql : sql.substring(0, end);
	}

	BoundQuery after(String prefix) {
		return new BoundQuery(prefix + " " + this.sql, this.values);
	}

	BoundQuery into(String destination) {
		// The line break ends any trailing comment
		return new BoundQuery(this.sql + "\nINTO " + destination, this.values);
	}

	/**
	 * Prepare only if there are values, as the server cannot prepare every statement.
	 */
	Statement open(Connection connection) throws SQLException {
		return (this.values != null) ? connection.prepareStatement(this.sql) : connection.createStatement();
	}

	boolean execute(Statement opened) throws SQLException {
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
