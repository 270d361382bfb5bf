package io.github.s2spring.commands.catalog;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.FusionSQLResult.Field;
import io.github.s2spring.fusion.SQLHandler;

/**
 * The {@code SHOW FUSION} commands.
 */
@Internal
public final class CatalogCommands {

	private static final String COMMANDS = """
			SHOW FUSION COMMANDS [ <like> ];

			Description
			-----------
			Lists the syntax of every Fusion command, sorted by leading keywords.

			Arguments
			---------
			* `<pattern>`: keeps the commands whose whole syntax matches.

			Example
			-------
			    SHOW FUSION COMMANDS LIKE '%WORKSPACE%';
			""";

	private static final String GRAMMAR = """
			SHOW FUSION GRAMMAR for_command;

			for_command = FOR '<command>'

			Description
			-----------
			Shows the grammar text of a command.

			Arguments
			---------
			* `<command>`: any text that starts with the command's keywords. Other text gives no rows.

			Example
			-------
			    SHOW FUSION GRAMMAR FOR 'SHOW FUSION COMMANDS';
			""";

	private static final String HELP = """
			SHOW FUSION HELP for_command;

			for_command = FOR '<command>'

			Description
			-----------
			Shows the help of a command, in Markdown.

			Arguments
			---------
			* `<command>`: any text that starts with the command's keywords. Other text gives no rows.

			Example
			-------
			    SHOW FUSION HELP FOR 'SHOW FUSION COMMANDS';
			""";

	private CatalogCommands() {
	}

	public static List<SQLHandler> of(FusionRegistry registry) {
		return List.of(new ShowCommands(registry), new Describe(registry, GRAMMAR, "Grammar", FusionCommand::grammar),
				new Describe(registry, HELP, "Help", FusionCommand::help));
	}

	private static FusionSQLResult column(String name, Stream<String> values) {
		return FusionSQLResult.of(List.of(new Field(name, FieldType.STRING)), values.map(List::of).toList());
	}

	private record ShowCommands(FusionRegistry registry) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return column("Command", this.registry.commands().stream().map(FusionCommand::syntax)).refine(params,
					"Command");
		}

		@Override
		public String grammar() {
			return COMMANDS;
		}

		@Override
		public boolean readOnly() {
			return true;
		}

	}

	private record Describe(FusionRegistry registry, String grammar, String label,
			Function<FusionCommand, String> text) implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return column(this.label, this.registry.find(params.string("for_command")).stream().map(this.text));
		}

		@Override
		public boolean readOnly() {
			return true;
		}

	}

}
