package io.github.s2spring.sample.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Types at the prompt through a virtual terminal. Every test ends by quitting with
 * Ctrl-D.
 */
class ShellTests {

	private static final String CTRL_C = "\u0003";

	private static final String CTRL_D = "\u0004";

	private static final Duration PATIENCE = Duration.ofMinutes(1);

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

	private LineDisciplineTerminal terminal;

	private FutureTask<Void> shell;

	@BeforeEach
	void open() throws IOException {
		this.terminal = new LineDisciplineTerminal("test", "vt100", this.screen, StandardCharsets.UTF_8);
		this.terminal.setSize(Size.of(60, 24));
		ProgressLine progress = new ProgressLine();
		FusionRegistry registry = FusionRegistry.builder().progressListener(progress).build(new WaitForEver());
		Shell shell = new Shell(FusionDataSource.wrap(this.database.dataSource(), registry), registry, progress);
		this.shell = new FutureTask<>(() -> {
			shell.run(this.terminal);
			return null;
		});
		new Thread(this.shell, "shell").start();
		see("Ctrl-D quits", "sql>");
	}

	@AfterEach
	void quit() throws Exception {
		try {
			type(CTRL_D);
			this.shell.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
		}
		finally {
			this.shell.cancel(true);
			this.terminal.close();
			this.database.close();
		}
	}

	@Test
	void readsLinesUntilTheDelimiterAndKeepsThemAsTyped() throws IOException {
		type("SELECT CONCAT('a;\r!!', '\\\\', 'b')\rAS c;\r");
		see("->", "| a;", "| !!\\b |", "sql>");
	}

	@Test
	void completesACommandAndItsClauses() throws IOException {
		type("wa\tf\t\tbec\t");
		see("BECAUSE");
		type("'x';\r");
		see("25%");
		type(CTRL_C);
		see("Error:", "sql>");
	}

	@Test
	void drawsProgressOnOneLineAndCancelsTheRestOfTheEntry() throws IOException {
		type("WAIT FOR EVER; SET @ran = 1;\r");
		see("25%");
		type(CTRL_C);
		see("Error:", "sql>");
		String progress = text().substring(text().indexOf("Starting"), text().indexOf("Error:"));
		assertThat(progress).doesNotContain("\n")
			.contains("\r[#####...............]  25% Waiting long long long long lon\u001B[K");
		type("SELECT IF(@ran IS NULL, 'never', 'once') AS ran;\r");
		see("| never |", "sql>");
	}

	@Test
	void cancelsTheServersStatement() throws IOException {
		type("SET @kept = 'yes'; SELECT SLEEP(600);\r");
		JdbcTemplate jdbc = new JdbcTemplate(this.database.dataSource());
		await().atMost(PATIENCE)
			.until(() -> !jdbc.queryForList("SELECT 1 FROM information_schema.PROCESSLIST WHERE state = 'User sleep'")
				.isEmpty());
		type(CTRL_C);
		see("Error:", "sql>");
		type("SELECT @kept AS k;\r");
		see("| yes |", "sql>");
	}

	@Test
	void replacesALostConnection() throws IOException {
		type("KILL CONNECTION_ID();\r");
		see("Error:", "sql>");
		type("SELECT 1;\r");
		see("The connection was lost", "sql>");
		type("SELECT 'back' AS b;\r");
		see("| back |", "sql>");
	}

	private void type(String keys) throws IOException {
		this.terminal.processInputBytes(keys.getBytes(StandardCharsets.UTF_8));
	}

	private void see(String... parts) {
		await().atMost(PATIENCE).untilAsserted(() -> assertThat(text()).containsSubsequence(parts));
	}

	private String text() {
		return this.screen.toString(StandardCharsets.UTF_8);
	}

}
