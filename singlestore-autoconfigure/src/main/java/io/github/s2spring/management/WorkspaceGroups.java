package io.github.s2spring.management;

import java.time.Duration;
import java.util.List;

/**
 * Workspace groups, on version 1 of the API.
 */
public final class WorkspaceGroups {

	private static final String ALL = "/v1/workspaceGroups";

	private static final String ONE = ALL + "/{id}";

	private final ApiContext api;

	WorkspaceGroups(ApiContext api) {
		this.api = api;
	}

	public List<WorkspaceGroup> list() {
		return this.api.get(ALL).listAll(WorkspaceGroup.class);
	}

	public List<WorkspaceGroup> listIncludingTerminated() {
		return this.api.get(ALL).flag("includeTerminated", true).listAll(WorkspaceGroup.class);
	}

	/**
	 * Read a group, even a terminated one.
	 */
	public WorkspaceGroup get(String id) {
		return this.api.get(ONE, id).as(WorkspaceGroup.class);
	}

	/**
	 * Return the one live group that has the name.
	 */
	public WorkspaceGroup getByName(String name) {
		return NameLookup.single(findAllByName(name), WorkspaceGroup::id, "workspace group", name);
	}

	public List<WorkspaceGroup> findAllByName(String name) {
		return NameLookup.matching(list(), WorkspaceGroup::name, name);
	}

	/**
	 * Create a group. It is usable while still {@code PENDING}, so there is rarely a need
	 * to wait.
	 */
	public Created create(NewWorkspaceGroup group) {
		return this.api.post(ALL)
			.body(group.members)
			.creates("workspace group '" + group.members.get("name") + "'")
			.created("workspaceGroupID", "adminPassword");
	}

	public void update(String id, WorkspaceGroupUpdate update) {
		this.api.patch(ONE, id).body(update.members).run();
	}

	/**
	 * Terminate a group that has no workspaces.
	 */
	public void delete(String id) {
		this.api.delete(ONE, id).run();
	}

	/**
	 * Terminate a group together with its workspaces.
	 */
	public void forceDelete(String id) {
		this.api.delete(ONE, id).flag("force", true).run();
	}

	public WorkspaceGroup await(String id, TargetState goal) {
		return await(id, goal, this.api.settings().waitTimeout);
	}

	/**
	 * Wait for a state, failing at once if the group can no longer reach it.
	 */
	public WorkspaceGroup await(String id, TargetState goal, Duration timeout) {
		return waitOn(id).until(goal, timeout);
	}

	/**
	 * Wait until a read shows the update. A password and a relative expiry cannot be
	 * seen.
	 */
	public WorkspaceGroup awaitUpdate(String id, WorkspaceGroupUpdate update, Duration timeout) {
		return waitOn(id).untilUpdated(timeout, (group) -> !group.isTerminated() && update.isShownBy(group));
	}

	public FileSpace stage(String id) {
		return FileSpace.groupStage(this.api, id);
	}

	public Exports exports(String id) {
		return new Exports(this.api, ONE, id);
	}

	private StatePoller<WorkspaceGroup> waitOn(String id) {
		return new StatePoller<>(this.api.get(ONE, id), WorkspaceGroup.class, "workspace group " + id,
				(group) -> StatePoller.stateOf(group.state(), group.terminatedAt()));
	}

}
