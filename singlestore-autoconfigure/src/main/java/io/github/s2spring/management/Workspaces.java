package io.github.s2spring.management;

import java.time.Duration;
import java.util.List;

/**
 * Workspaces, on version 1 of the API. A change completes after its call returns.
 */
public final class Workspaces {

	private static final String ALL = "/v1/workspaces";

	private static final String ONE = ALL + "/{id}";

	private final ApiContext api;

	Workspaces(ApiContext api) {
		this.api = api;
	}

	public List<Workspace> list(String groupId) {
		return this.api.get(ALL).query("workspaceGroupID", groupId).list(Workspace.class);
	}

	public List<Workspace> listIncludingTerminated(String groupId) {
		return this.api.get(ALL)
			.query("workspaceGroupID", groupId)
			.flag("includeTerminated", true)
			.list(Workspace.class);
	}

	/**
	 * Read a workspace, even a terminated one.
	 */
	public Workspace get(String id) {
		return this.api.get(ONE, id).as(Workspace.class);
	}

	/**
	 * Return the one live workspace of the group that has the name.
	 */
	public Workspace getByName(String groupId, String name) {
		return NameLookup.single(findAllByName(groupId, name), Workspace::id, "workspace of group " + groupId, name);
	}

	public List<Workspace> findAllByName(String groupId, String name) {
		return NameLookup.matching(list(groupId), Workspace::name, name);
	}

	/**
	 * Create a workspace, and return its ID.
	 */
	public String create(String groupId, NewWorkspace workspace) {
		return this.api.post(ALL)
			.body(workspace.members.copy().set("workspaceGroupID", groupId))
			.creates("workspace '" + workspace.members.get("name") + "'")
			.text("workspaceID");
	}

	public void update(String id, WorkspaceUpdate update) {
		this.api.patch(ONE, id).body(update.members).run();
	}

	public void suspend(String id) {
		this.api.post(ONE + "/suspend", id).run();
	}

	public void resume(String id) {
		resume(id, false);
	}

	public void resume(String id, boolean disableAutoSuspend) {
		this.api.post(ONE + "/resume", id)
			.body(new JsonRequestBody().set("disableAutoSuspend", disableAutoSuspend))
			.run();
	}

	public void delete(String id) {
		this.api.delete(ONE, id).run();
	}

	public Workspace await(String id, TargetState goal) {
		return await(id, goal, this.api.settings().waitTimeout);
	}

	/**
	 * Wait for a state, failing at once if the workspace can no longer reach it.
	 */
	public Workspace await(String id, TargetState goal, Duration timeout) {
		return waitOn(id).until(goal, timeout);
	}

	/**
	 * Wait until a read shows the update and no change is under way.
	 */
	public Workspace awaitUpdate(String id, WorkspaceUpdate update, Duration timeout) {
		return waitOn(id).untilUpdated(timeout,
				(workspace) -> StatePoller.isSettled(workspace.state()) && update.isShownBy(workspace));
	}

	private StatePoller<Workspace> waitOn(String id) {
		return new StatePoller<>(this.api.get(ONE, id), Workspace.class, "workspace " + id,
				(workspace) -> StatePoller.stateOf(workspace.state(), workspace.terminatedAt()));
	}

}
