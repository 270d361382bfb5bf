package io.github.s2spring.commands.clusters;

import java.sql.SQLException;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.NewStarterDeployment;
import io.github.s2spring.management.StarterDeployment;
import io.github.s2spring.management.StarterDeployments;

/**
 * The commands for starter clusters.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum StarterClusterCommand implements ManagementCommand {

	SHOW(CommandDefinition.reading("""
			SHOW STARTER CLUSTERS [ <like> ] [ <order-by> ] [ <limit> ] [ <extended> ];

			Description
			-----------
			Lists the starter clusters: `Name`, `ID` and `DatabaseName`.

			Example
			-------
			    SHOW STARTER CLUSTERS EXTENDED;

			Arguments
			---------
			* `EXTENDED`: adds `Endpoint` and `ProjectID`.
			""", SharedClause.LIST)),

	CREATE(CommandDefinition.changing("""
			CREATE STARTER CLUSTER [ if_not_exists ] name
			    database region provider;

			name = '<name>'
			database = WITH DATABASE '<database>'
			region = IN REGION '<region-code>'
			provider = WITH PROVIDER '<provider>'

			Description
			-----------
			Creates a starter cluster, which is one database on the shared tier.

			Example
			-------
			    CREATE STARTER CLUSTER 'trial' WITH DATABASE 'scratch' IN REGION 'us-east-1' WITH PROVIDER 'AWS';

			Arguments
			---------
			* `<database>`: the name of its database.
			* `<region-code>`: the provider's code of a region that has the shared tier.
			* `<provider>`: `AWS`, `Azure` or `GCP`, in any case.
			""", SharedClause.IF_NOT_EXISTS)),

	DROP(CommandDefinition.changing("""
			DROP STARTER CLUSTER [ if_exists ] cluster;

			Description
			-----------
			Deletes a starter cluster with its database.

			Example
			-------
			    DROP STARTER CLUSTER IF EXISTS 'trial';
			""", SharedClause.IF_EXISTS, SharedClause.ref("cluster")));

	private final CommandDefinition definition;

	StarterClusterCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) throws SQLException {
		StarterDeployments starters = call.client().starterClusters();
		return switch (this) {
			case SHOW -> show(call, starters);
			case CREATE -> create(call, starters);
			case DROP -> drop(call, starters);
		};
	}

	private static FusionSQLResult show(CommandInvocation call, StarterDeployments starters) {
		return ResultColumns.of(starters.list())
			.string("Name", StarterDeployment::name)
			.string("ID", StarterDeployment::id)
			.string("DatabaseName", StarterDeployment::databaseName)
			.ifExtended(call)
			.string("Endpoint", StarterDeployment::endpoint)
			.string("ProjectID", StarterDeployment::projectId)
			.refined(call);
	}

	private static FusionSQLResult create(CommandInvocation call, StarterDeployments starters) {
		String name = call.string("name");
		if (!call.has("if_not_exists") || starters.findAllByName(name).isEmpty()) {
			starters.create(NewStarterDeployment.named(name)
				.database(call.string("database"))
				.region(call.string("provider"), call.string("region")));
		}
		return FusionSQLResult.empty();
	}

	private static FusionSQLResult drop(CommandInvocation call, StarterDeployments starters) throws SQLException {
		call.drop("starter cluster", () -> call.find("cluster", starters::get, starters::getByName), (starter) -> false,
				(starter) -> starters.delete(starter.id()));
		return FusionSQLResult.empty();
	}

}
