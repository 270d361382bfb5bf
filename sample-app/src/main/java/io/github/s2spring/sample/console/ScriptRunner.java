package io.github.s2spring.sample.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

import javax.sql.DataSource;

import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.sample.console.SplitScript.Statement;
import io.github.s2spring.sample.console.SplitScript.Unclosed;

/**
 * Runs a script up to its first failure. Statements are never printed, since they may
 * hold secrets.
 */
@Component
public class ScriptRunner {

	/** The piece of the statement that a server's syntax error quotes. */
	private static final Pattern EXCERPT = Pattern.compile("(?s) near '.*'");

	/**
	 * A backslash escape. The server quotes a value with its escapes resolved, so only
	 * the text between them is searched for.
	 */
	private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\.");

	/** Masking a shorter value would garble the message's own words. */
	private static final int SHORTEST_SECRET = 4;

	/**
	 * The server cuts a long value short, so it is recognised by this many leading
	 * characters.
	 */
	private static final int SECRET_START = 16;

	private final DataSource dataSource;

	private final FusionRegistry registry;

	ScriptRunner(DataSource dataSource, FusionRegistry registry) {
		this.dataSource = dataSource;
		this.registry = registry;
	}

	public void run(Path file, PrintWriter out) throws SQLException {
		List<Statement> statements = read(file);
		try (ConsoleSession session = new ConsoleSession(this.dataSource)) {
			for (Statement statement : statements) {
				try {
					session.run(statement.sql(), out::print);
					out.flush();
				}
				catch (SQLException ex) {
					throw new ScriptException(file, statement.line(),
							withoutValues(ex, statement) + hint(ex, statement));
				}
			}
		}
	}

	private List<Statement> read(Path file) {
		SplitScript script = ScriptSplitter.split(this.registry, ScriptFile.read(file), ScriptSplitter.SEMICOLON);
		Unclosed unclosed = script.unclosed();
		if (unclosed != null) {
			throw new ScriptException(file, unclosed.line(),
					"The " + unclosed.what() + " that opens here is never closed. Nothing was run.");
		}
		List<Statement> statements = new ArrayList<>(script.statements());
		if (script.rest() != null) {
			statements.add(script.rest());
		}
		return statements;
	}

	// Text that is copied from a web page often has no-break spaces, which look normal
	private static String hint(SQLException failure, Statement statement) {
		boolean suspect = failure instanceof SQLSyntaxErrorException && statement.sql().contains("\u00A0");
		return suspect ? " (The statement has a no-break space, which the server does not read as a space.)" : "";
	}

	// Fusion keeps secrets out of its own messages, but the server does not
	private static String withoutValues(SQLException failure, Statement statement) {
		String message = EXCERPT.matcher(String.valueOf(failure.getMessage())).replaceFirst("");
		List<String> values = statement.values()
			.stream()
			.flatMap(ESCAPE::splitAsStream)
			.filter((value) -> value.length() >= SHORTEST_SECRET)
			.sorted(Comparator.comparingInt(String::length).reversed())
			.toList();
		for (String value : values) {
			message = message.replace(value, "***");
			if (value.length() > SECRET_START) {
				message = message.replaceAll(Pattern.quote(value.substring(0, SECRET_START)) + "[^']*", "***");
			}
		}
		return message;
	}

}
