package io.github.s2spring.commands.workspaces;

import org.springframework.util.Assert;

import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.management.Workspace;
import io.github.s2spring.management.WorkspaceGroup;
import io.github.s2spring.management.WorkspaceGroups;
import io.github.s2spring.management.Workspaces;

/**
 * How a statement names a workspace and its group.
 */
final class WorkspaceClauses {

	static final SharedClause IN_GROUP = SharedClause.ref("group")
		.and(new SharedClause("in_group = IN GROUP group\n", """
				* `IN GROUP`: by default the group whose ID is in `singlestoredb.workspace-group`.
				"""));

	static final SharedClause WORKSPACE = SharedClause.ref("workspace").and(IN_GROUP).and(new SharedClause("", """
			* A workspace's ID needs no group. If `IN GROUP` is written, the workspace must be in it.
			"""));

	private WorkspaceClauses() {
	}

	static WorkspaceGroup group(CommandInvocation call) {
		WorkspaceGroups groups = call.client().workspaceGroups();
		if (call.has("in_group")) {
			return call.find("group", groups::get, groups::getByName);
		}
		String id = call.settings().workspaceGroup();
		Assert.notNull(id, "No workspace group is given. Add IN GROUP, or set singlestoredb.workspace-group to an ID.");
		return groups.get(id);
	}

	static Workspace workspace(CommandInvocation call) {
		Workspaces workspaces = call.client().workspaces();
		return call.find("workspace", (id) -> byId(call, id), (name) -> workspaces.getByName(group(call).id(), name));
	}

	private static Workspace byId(CommandInvocation call, String id) {
		WorkspaceGroup group = call.has("in_group") ? group(call) : null;
		Workspace workspace = call.client().workspaces().get(id);
		if (group != null && !group.id().equals(workspace.groupId())) {
			throw new IllegalArgumentException("The workspace " + id + " is in the group " + workspace.groupId()
					+ ", not in '" + group.name() + "'. Correct the ID or IN GROUP.");
		}
		return workspace;
	}

}
