package io.github.s2spring.commands;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Set;

import org.springframework.beans.factory.ObjectFactory;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.ManagementException;

/**
 * Runs a {@link ManagementCommand} with a client that reports its progress to the caller,
 * and whose failures reach the caller as {@link SQLException SQLExceptions}.
 */
@Internal
public final class CommandHandler implements SQLHandler {

	private final ManagementCommand command;

	private final CommandDefinition definition;

	private final ObjectFactory<ManagementClient> client;

	private final CommandSettings settings;

	public CommandHandler(ManagementCommand command, ObjectFactory<ManagementClient> client, CommandSettings settings) {
		this.command = command;
		this.definition = command.definition();
		this.client = client;
		this.settings = settings;
	}

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) throws IOException, SQLException {
		ManagementClient client = this.client.getObject()
			.withProgress((progress) -> context.progress(progress.message(), progress.completed(), progress.total()));
		try {
			return this.command.run(new CommandInvocation(params, context, client, this.settings));
		}
		catch (ManagementException ex) {
			throw CommandFailures.of(ex);
		}
	}

	@Override
	public String grammar() {
		return this.definition.grammar();
	}

	@Override
	public boolean readOnly() {
		return this.definition.readOnly();
	}

	@Override
	public Set<String> secretRules() {
		return this.definition.secretRules();
	}

}
