package io.github.s2spring.commands;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.BuiltInCommands;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.internal.driver.InvalidSettingException;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Which commands exist, what they declare, and the properties that they take.
 */
class CommandRegistrationTests {

	@AutoClose
	private static final WorldApi api = new WorldApi();

	@AutoClose
	private static final CommandApp app = api.app();

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withInitializer(EnvironmentVariables.of())
		.withConfiguration(
				AutoConfigurations.of(FusionAutoConfiguration.class, BuiltInCommandsAutoConfiguration.class));

	@Test
	void registersAllCommands() {
		assertThat(app.registry().commands()).hasSize(64);
	}

	@Test
	void hidesTheExportCommandsByDefault() {
		this.runner.withPropertyValues("singlestoredb.fusion.enabled=1")
			.run((context) -> assertThat(context.getBean(FusionRegistry.class).commands()).hasSize(56)
				.noneMatch((command) -> command.key().matches(".*(EXPORT|IDENTITY).*")));
	}

	@Test
	void definesNothingWhileFusionIsOff() {
		this.runner.run((context) -> assertThat(context).hasNotFailed().doesNotHaveBean(BuiltInCommands.class));
	}

	@Test
	void onlyCommandsThatChangeNothingAreReadOnly() {
		assertThat(app.registry().commands()).allSatisfy((command) -> assertThat(command.readOnly()).as(command.key())
			.isEqualTo(command.key().matches("(SHOW|USE|WAIT) .*|DOWNLOAD .* FILE")));
	}

	@Test
	void passwordsAndExportSettingsAreSecret() {
		this.runner.withPropertyValues("singlestoredb.fusion.enabled=true", "singlestoredb.fusion.enable-hidden=yes")
			.run((context) -> assertThat(
					context.getBean("singleStoreManagementCommands", BuiltInCommands.class).handlers())
				.filteredOn((handler) -> !handler.secretRules().isEmpty())
				.hasSize(4)
				.allSatisfy((handler) -> assertThat(handler.secretRules()).containsExactlyInAnyOrderElementsOf(
						Pattern.compile("(?m)^(\\w+) = .*(PASSWORD|CONFIG|CREDENTIALS) '")
							.matcher(handler.grammar())
							.results()
							.map((rule) -> rule.group(1))
							.toList())));
	}

	@Test
	void userHandlerCanReplaceABuiltInCommand() {
		this.runner.withPropertyValues("singlestoredb.fusion.enabled=true")
			.withBean(NoModels.class)
			.run((context) -> assertThat(context.getBean(FusionRegistry.class).execute("SHOW MODELS").rows())
				.containsExactly(List.of("none")));
	}

	@Test
	void emptyPropertyIsUnset() throws IOException {
		try (CommandApp empty = api.app("singlestoredb.workspace-group=", "SINGLESTOREDB_PROJECT=")) {
			empty.refuses("SHOW WORKSPACES", "singlestoredb.workspace-group");
			empty.refuses("SHOW STAGE FILES", "singlestoredb.cluster");
			empty.refuses("SHOW EXPORTS", "singlestoredb.workspace-group");
			empty.refuses("STOP MODEL embedder", "singlestoredb.project");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "0", "2GB" })
	void impossibleCellSizeStopsStartUp(String size) {
		this.runner
			.withPropertyValues("singlestoredb.fusion.enabled=true", "singlestoredb.fusion.max-cell-size=" + size)
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.isInstanceOf(InvalidSettingException.class)
				.hasMessageContaining("singlestoredb.fusion.max-cell-size"));
	}

	@FusionGrammar("SHOW MODELS;")
	static class NoModels implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return ResultColumns.single("Model", FieldType.STRING, "none");
		}

		@Override
		public boolean replacesExisting() {
			return true;
		}

	}

}
