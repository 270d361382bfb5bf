package io.github.s2spring.autoconfigure.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.autoconfigure.fusion.BuiltInCommands;
import io.github.s2spring.autoconfigure.fusion.FusionProperties;
import io.github.s2spring.commands.CommandHandler;
import io.github.s2spring.commands.CommandSettings;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.clusters.ClusterCommand;
import io.github.s2spring.commands.clusters.StarterClusterCommand;
import io.github.s2spring.commands.exports.ExportCommand;
import io.github.s2spring.commands.files.CustomModelCommand;
import io.github.s2spring.commands.files.FileSpaceCommand;
import io.github.s2spring.commands.files.StageCommand;
import io.github.s2spring.commands.jobs.JobCommand;
import io.github.s2spring.commands.jobs.ShowJobCommand;
import io.github.s2spring.commands.models.InferenceModelCommand;
import io.github.s2spring.commands.workspaces.WorkspaceCommand;
import io.github.s2spring.commands.workspaces.WorkspaceGroupCommand;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.management.ManagementClient;

/**
 * Auto-configuration of the Fusion commands that use the {@link ManagementClient}.
 */
@AutoConfiguration
@ConditionalOnSwitch("singlestoredb.fusion.enabled")
@Import(SingleStoreBindAdvisor.class)
@EnableConfigurationProperties({ CommandProperties.class, FusionProperties.class })
public final class BuiltInCommandsAutoConfiguration {

	BuiltInCommandsAutoConfiguration() {
	}

	/**
	 * The client is fetched on use: its token source may itself need the data source.
	 */
	@Bean
	BuiltInCommands singleStoreManagementCommands(ObjectProvider<ManagementClient> client, CommandProperties properties,
			FusionProperties fusion) {
		CommandSettings settings = properties.toSettings(fusion.readOnly());
		List<SQLHandler> handlers = new ArrayList<>();
		for (ManagementCommand command : commands(fusion.enableHidden())) {
			handlers.add(new CommandHandler(command, client, settings));
		}
		return new BuiltInCommands(handlers);
	}

	private static List<ManagementCommand> commands(boolean hidden) {
		List<ManagementCommand> commands = new ArrayList<>(FileSpaceCommand.all());
		Collections.addAll(commands, WorkspaceGroupCommand.values());
		Collections.addAll(commands, WorkspaceCommand.values());
		Collections.addAll(commands, ClusterCommand.values());
		Collections.addAll(commands, StarterClusterCommand.values());
		Collections.addAll(commands, StageCommand.values());
		Collections.addAll(commands, CustomModelCommand.values());
		Collections.addAll(commands, InferenceModelCommand.values());
		Collections.addAll(commands, JobCommand.values());
		Collections.addAll(commands, ShowJobCommand.values());
		if (hidden) {
			Collections.addAll(commands, ExportCommand.values());
		}
		return commands;
	}

}
