package io.github.s2spring.sample.console;

import java.io.IOException;
import java.sql.SQLException;

import javax.sql.DataSource;

import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.sample.console.SplitScript.Statement;

/**
 * An SQL prompt. Its history stays in memory, since statements may hold secrets.
 */
@Component
public class Shell {

	private final DataSource dataSource;

	private final FusionRegistry registry;

	private final ProgressLine progress;

	Shell(DataSource dataSource, FusionRegistry registry, ProgressLine progress) {
		this.dataSource = dataSource;
		this.registry = registry;
		this.progress = progress;
	}

	public void run() throws IOException, SQLException {
		try (Terminal terminal = TerminalBuilder.builder().system(true).dumb(true).build()) {
			run(terminal);
		}
	}

	void run(Terminal terminal) throws SQLException {
		this.progress.drawOn(terminal);
		try (ConsoleSession session = new ConsoleSession(this.dataSource)) {
			new Dialogue(terminal, session).run();
		}
	}

	private final class Dialogue {

		private final Terminal terminal;

		private final ConsoleSession session;

		private String delimiter = ScriptSplitter.SEMICOLON;

		private volatile boolean cancelled;

		Dialogue(Terminal terminal, ConsoleSession session) {
			this.terminal = terminal;
			this.session = session;
		}

		void run() throws SQLException {
			LineReader reader = newReader();
			// While it reads, JLine handles Ctrl-C itself
			this.terminal.handle(Signal.INT, (signal) -> cancel());
			println("End a statement with ; and try SHOW FUSION COMMANDS. Tab completes, Ctrl-C cancels, Ctrl-D quits.");
			for (String entry = read(reader); !EntryParser.isQuit(entry); entry = read(reader)) {
				execute(split(entry));
			}
		}

		private LineReader newReader() {
			return LineReaderBuilder.builder()
				.terminal(this.terminal)
				.parser(new EntryParser(this::split))
				.completer(new CommandCompleter(Shell.this.registry))
				.variable(LineReader.SECONDARY_PROMPT_PATTERN, "  -> ")
				.option(Option.CASE_INSENSITIVE, true)
				.option(Option.INSERT_TAB, false)
				// Otherwise ! and backslashes would not reach the database as typed
				.option(Option.DISABLE_EVENT_EXPANSION, true)
				.build();
		}

		private String read(LineReader reader) {
			try {
				return reader.readLine("sql> ");
			}
			catch (UserInterruptException ex) {
				return "";
			}
			catch (EndOfFileException ex) {
				return "quit";
			}
		}

		private SplitScript split(String entry) {
			return ScriptSplitter.split(Shell.this.registry, entry, this.delimiter);
		}

		private void execute(SplitScript script) throws SQLException {
			this.delimiter = script.delimiter();
			this.cancelled = false;
			try {
				for (Statement statement : script.statements()) {
					if (!this.cancelled) {
						this.session.run(statement.sql(), this::print);
					}
				}
			}
			catch (SQLException ex) {
				println("Error: " + ex.getMessage());
				if (this.session.replaceLostConnection()) {
					println("The connection was lost, and with it USE, variables and any open transaction.");
				}
			}
		}

		private void cancel() {
			this.cancelled = true;
			try {
				this.session.cancel();
			}
			catch (SQLException ex) {
				println("Cannot cancel: " + ex.getMessage());
			}
		}

		private void println(String text) {
			print(text + System.lineSeparator());
		}

		private void print(String text) {
			Shell.this.progress.erase();
			this.terminal.writer().print(text);
			this.terminal.flush();
		}

	}

}
