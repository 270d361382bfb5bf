package io.github.s2spring.commands.workspaces;

import java.sql.SQLException;
import java.util.Optional;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandFailures;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.DeploymentClauses;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.ManagementException;
import io.github.s2spring.management.NewWorkspace;
import io.github.s2spring.management.TargetState;
import io.github.s2spring.management.Workspace;
import io.github.s2spring.management.Workspaces;

/**
 * The commands for workspaces.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum WorkspaceCommand implements ManagementCommand {

	SHOW(CommandDefinition.reading("""
			SHOW WORKSPACES [ in_group ]
			    [ <like> ] [ <order-by> ] [ <limit> ] [ <extended> ];

			Description
			-----------
			Lists the workspaces of a group that are not terminated: `Name`, `ID`, `Size` and `State`.

			Example
			-------
			    SHOW WORKSPACES IN GROUP 'analytics' ORDER BY Name;

			Arguments
			---------
			* `EXTENDED`: adds `Endpoint`, `CreatedAt` and `TerminatedAt`.
			""", WorkspaceClauses.IN_GROUP, SharedClause.LIST)),

	CREATE(CommandDefinition.changing("""
			CREATE WORKSPACE [ if_not_exists ] name
			    [ in_group ]
			    size
			    [ auto_suspend ]
			    [ enable_kai ]
			    [ cache_config ]
			    [ wait ];

			name = '<name>'

			Description
			-----------
			Creates a workspace in a group.

			Example
			-------
			    CREATE WORKSPACE 'reporting' IN GROUP 'analytics' WITH SIZE 'S-00'
			        AUTO SUSPEND AFTER 20 MINUTES WITH TYPE IDLE WAIT ON ACTIVE;
			""", SharedClause.IF_NOT_EXISTS, WorkspaceClauses.IN_GROUP, DeploymentClauses.COMPUTE)),

	SUSPEND(CommandDefinition.changing("""
			SUSPEND WORKSPACE workspace
			    [ in_group ] [ wait ];

			Description
			-----------
			Stops a workspace's compute. Its databases are kept.

			Example
			-------
			    SUSPEND WORKSPACE 'reporting' IN GROUP 'analytics' WAIT ON SUSPENDED;
			""", WorkspaceClauses.WORKSPACE, DeploymentClauses.SUSPEND)),

	RESUME(CommandDefinition.changing("""
			RESUME WORKSPACE workspace
			    [ in_group ]
			    [ disable_auto_suspend ] [ wait ];

			Description
			-----------
			Starts a suspended workspace. It needs no database connection, so it can resume the application's own.

			Example
			-------
			    RESUME WORKSPACE 'reporting' IN GROUP 'analytics' WAIT ON RESUMED;
			""", WorkspaceClauses.WORKSPACE, DeploymentClauses.RESUME)),

	DROP(CommandDefinition.changing("""
			DROP WORKSPACE [ if_exists ] workspace
			    [ in_group ] [ wait ];

			Description
			-----------
			Terminates a workspace.

			Example
			-------
			    DROP WORKSPACE IF EXISTS 'reporting' IN GROUP 'analytics';
			""", SharedClause.IF_EXISTS, WorkspaceClauses.WORKSPACE, DeploymentClauses.TERMINATE)),

	USE(CommandDefinition.reading("""
			USE WORKSPACE { current | workspace }
			    [ in_group ] [ database ];

			Description
			-----------
			Points the connection that runs it at an active workspace, with the same credentials, until it is closed.

			Remarks
			-------
			The pool and its other connections are untouched, so run the statements that follow on the same
			connection. Inside a transaction it is an error. `USE workspace` alone selects a database of that name.

			Example
			-------
			    USE WORKSPACE 'reporting' IN GROUP 'analytics' WITH DATABASE 'sales';
			""", WorkspaceClauses.WORKSPACE, DeploymentClauses.USE));

	private final CommandDefinition definition;

	WorkspaceCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) throws SQLException {
		Workspaces workspaces = call.client().workspaces();
		return switch (this) {
			case SHOW -> show(call, workspaces);
			case CREATE -> create(call, workspaces);
			case SUSPEND -> suspend(call, workspaces);
			case RESUME -> resume(call, workspaces);
			case DROP -> drop(call, workspaces);
			case USE -> use(call);
		};
	}

	private static FusionSQLResult show(CommandInvocation call, Workspaces workspaces) {
		return ResultColumns.of(workspaces.list(WorkspaceClauses.group(call).id()))
			.string("Name", Workspace::name)
			.string("ID", Workspace::id)
			.string("Size", Workspace::size)
			.string("State", Workspace::state)
			.ifExtended(call)
			.string("Endpoint", Workspace::endpoint)
			.dateTime("CreatedAt", Workspace::createdAt)
			.dateTime("TerminatedAt", Workspace::terminatedAt)
			.refined(call);
	}

	private static FusionSQLResult create(CommandInvocation call, Workspaces workspaces) throws SQLException {
		String name = call.string("name");
		NewWorkspace request = NewWorkspace.named(name)
			.size(call.string("size"))
			.autoSuspend(DeploymentClauses.autoSuspend(call))
			.kai(call.has("enable_kai"))
			.cacheConfig(DeploymentClauses.cacheConfig(call));
		String groupId = WorkspaceClauses.group(call).id();
		if (call.has("if_not_exists") && !workspaces.findAllByName(groupId, name).isEmpty()) {
			return FusionSQLResult.empty();
		}
		String id = workspaces.create(groupId, request);
		try {
			return awaitIfAsked(call, id, TargetState.ACTIVE);
		}
		catch (ManagementException ex) {
			throw CommandFailures.afterCreation("The workspace '" + name + "' was created, with the ID " + id + ".",
					ex);
		}
	}

	private static FusionSQLResult suspend(CommandInvocation call, Workspaces workspaces) {
		String id = WorkspaceClauses.workspace(call).id();
		workspaces.suspend(id);
		return awaitIfAsked(call, id, TargetState.SUSPENDED);
	}

	private static FusionSQLResult resume(CommandInvocation call, Workspaces workspaces) {
		String id = WorkspaceClauses.workspace(call).id();
		workspaces.resume(id, call.has("disable_auto_suspend"));
		return awaitIfAsked(call, id, TargetState.RESUMED);
	}

	private static FusionSQLResult drop(CommandInvocation call, Workspaces workspaces) throws SQLException {
		Optional<Workspace> dropped = call.drop("workspace", () -> WorkspaceClauses.workspace(call),
				Workspace::isTerminated, (workspace) -> workspaces.delete(workspace.id()));
		return dropped.isPresent() ? awaitIfAsked(call, dropped.get().id(), TargetState.TERMINATED)
				: FusionSQLResult.empty();
	}

	private static FusionSQLResult use(CommandInvocation call) throws SQLException {
		if (call.has("current")) {
			call.useCurrent();
		}
		else {
			Workspace workspace = WorkspaceClauses.workspace(call);
			call.use(workspace, workspace.state());
		}
		return FusionSQLResult.empty();
	}

	private static FusionSQLResult awaitIfAsked(CommandInvocation call, String id, TargetState goal) {
		if (call.has("wait")) {
			call.client().workspaces().await(id, goal);
		}
		return FusionSQLResult.empty();
	}

}
