package io.github.s2spring.management;

import java.time.Duration;
import java.util.List;

/**
 * Clusters, on version 2 of the API. A change completes after its call returns.
 */
public final class Clusters {

	private static final String ALL = "/v2/clusters";

	private static final String ONE = ALL + "/{id}";

	private final ApiContext api;

	Clusters(ApiContext api) {
		this.api = api;
	}

	public List<Cluster> list() {
		return this.api.get(ALL).listAll(Cluster.class);
	}

	public List<Cluster> listIncludingTerminated() {
		return this.api.get(ALL).flag("includeTerminated", true).listAll(Cluster.class);
	}

	/**
	 * Read a cluster, even a terminated one.
	 */
	public Cluster get(String id) {
		return this.api.get(ONE, id).as(Cluster.class);
	}

	/**
	 * Return the one live cluster that has the name.
	 */
	public Cluster getByName(String name) {
		return NameLookup.single(findAllByName(name), Cluster::id, "cluster", name);
	}

	public List<Cluster> findAllByName(String name) {
		return NameLookup.matching(list(), Cluster::name, name)
			.stream()
			.filter((cluster) -> !cluster.isTerminated())
			.toList();
	}

	/**
	 * Create a cluster, in the organization's only project unless the request names one.
	 * Keep the result: it alone holds the admin password.
	 */
	public Created create(NewCluster cluster) {
		JsonRequestBody body = cluster.members.copy();
		if (body.get("projectID") == null) {
			body.set("projectID", new Projects(this.api).only().id());
		}
		return this.api.post(ALL)
			.body(body)
			.creates("cluster '" + body.get("name") + "'")
			.created("clusterID", "adminPassword");
	}

	public void update(String id, ClusterUpdate update) {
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

	public Cluster await(String id, TargetState goal) {
		return await(id, goal, this.api.settings().waitTimeout);
	}

	/**
	 * Wait for a state, failing at once if the cluster can no longer reach it.
	 */
	public Cluster await(String id, TargetState goal, Duration timeout) {
		return waitOn(id).until(goal, timeout);
	}

	public Cluster awaitReady(String id, NewCluster request) {
		return awaitReady(id, request, this.api.settings().waitTimeout);
	}

	/**
	 * Wait until a new cluster is active and has the firewall that was asked for, which
	 * can come later.
	 */
	public Cluster awaitReady(String id, NewCluster request, Duration timeout) {
		return waitOn(id).until(TargetState.ACTIVE, " with its firewall", timeout, request::hasFirewallOf);
	}

	/**
	 * Wait until a read shows the update and no change is under way.
	 */
	public Cluster awaitUpdate(String id, ClusterUpdate update, Duration timeout) {
		return waitOn(id).untilUpdated(timeout,
				(cluster) -> StatePoller.isSettled(cluster.state()) && update.isShownBy(cluster));
	}

	public FileSpace stage(String id) {
		return FileSpace.clusterStage(this.api, id);
	}

	public Exports exports(String id) {
		return new Exports(this.api, ONE, id);
	}

	private StatePoller<Cluster> waitOn(String id) {
		return new StatePoller<>(this.api.get(ONE, id), Cluster.class, "cluster " + id,
				(cluster) -> StatePoller.stateOf(cluster.state(), cluster.terminatedAt()));
	}

}
