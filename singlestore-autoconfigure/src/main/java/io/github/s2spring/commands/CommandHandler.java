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
 * Runs a {@link Command} with a client that reports its progress to the caller, and whose
 * failures reach the caller as {@link SQLException SQLExceptions}.
 */
@Internal
public final class CommandHandler implements SQLHandler {

	private final Command command;

	private final Definition definition;

	private final ObjectFactory<ManagementClient> client;

	private final CommandSettings settings;

	public CommandHandler(Command command, ObjectFactory<ManagementClient> client, CommandSettings settings) {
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
			return this.command.run(new Invocation(params, context, client, this.settings));
		}
		catch (ManagementException ex) {
			throw Failures.of(ex);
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
