package io.github.s2spring.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.StringUtils;

import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Checks the help of the registered commands, and the page that is made from it.
 */
class CommandReferenceTests {

	private static final Path PAGE = Path.of("..", "docs", "commands.md");

	private static final String MARKER = "<!-- The rest is generated from the grammars. "
			+ "CommandReferenceTests says how to update it. -->\n";

	private static final String UPDATE = "docs.update";

	@AutoClose
	private static final WorldApi api = new WorldApi();

	@AutoClose
	private static final CommandApp app = api.app();

	static List<FusionCommand> commands() {
		return app.registry().commands();
	}

	@ParameterizedTest
	@MethodSource("commands")
	void everyExampleSelectsItsCommandAndParses(FusionCommand command) throws SQLException {
		String[] sections = command.help().split("## Examples\n", -1);
		assertThat(sections).hasSize(2);
		assertThat(sections[0]).as("a description").doesNotContain(command.key() + "\n\n## Syntax");
		FusionRegistry parser = FusionRegistry.of(new Parser(command.grammar()));
		for (String example : sections[1].split("(?<=;)\n(?!$)")) {
			assertThat(app.registry().find(example)).contains(command);
			Object[] values = Collections.nCopies(StringUtils.countOccurrencesOf(example, "?"), "value").toArray();
			assertThat(parser.execute(example, values).rows()).containsExactly(List.of("parsed"));
		}
	}

	@Test
	void referenceIsUpToDate() throws IOException {
		String page = Files.readString(PAGE).replace("\r\n", "\n");
		assertThat(page).contains(MARKER);
		String current = page.substring(0, page.indexOf(MARKER)) + MARKER + reference();
		if (Boolean.getBoolean(UPDATE)) {
			Files.writeString(PAGE, current);
		}
		assertThat(Files.readString(PAGE).replace("\r\n", "\n")).withFailMessage(
				"docs/commands.md is stale. Regenerate it with: mvn test -pl singlestore-autoconfigure -am "
						+ "-Dtest=CommandReferenceTests -Dsurefire.failIfNoSpecifiedTests=false -D" + UPDATE + "=true")
			.isEqualTo(current);
	}

	private static String reference() throws IOException {
		StringBuilder index = new StringBuilder("\n## Commands\n\n| Command | Read-only | Hidden |\n|---|---|---|\n");
		StringBuilder help = new StringBuilder();
		try (CommandApp plain = api.app("singlestoredb.fusion.enable-hidden=false")) {
			List<String> visible = plain.registry().commands().stream().map(FusionCommand::key).toList();
			for (FusionCommand command : commands()) {
				String key = command.key();
				index.append("| [%s](#%s) | %s | %s |\n".formatted(key, key.toLowerCase(Locale.ROOT).replace(' ', '-'),
						command.readOnly() ? "yes" : "", visible.contains(key) ? "" : "yes"));
				help.append("\n##")
					.append(command.help().replace("## Syntax\n\n", "").replaceAll("(?m)^## (.+)$", "**$1**"));
			}
		}
		return index.append(help).toString();
	}

	private record Parser(String grammar) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return ResultColumns.single("Outcome", FieldType.STRING, "parsed");
		}

	}

}
