package io.github.s2spring.commands;

import java.io.IOException;
import java.sql.SQLException;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionSQLResult;

/**
 * A built-in command that uses the Management API. Related commands are the constants of
 * one enum, so that start-up loads a class for each family and not for each command.
 */
@Internal
public interface ManagementCommand {

	CommandDefinition definition();

	FusionSQLResult run(CommandInvocation call) throws IOException, SQLException;

}
