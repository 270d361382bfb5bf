package io.github.s2spring.test.management;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * All groups, workspaces and starter workspaces, now and before the latest change.
 */
final class Deployments {

	private static final int DEFAULT_PORT = 3306;

	private final Map<String, Deployment> present = new LinkedHashMap<>();

	private @Nullable Map<String, Deployment> past;

	private String host = "127.0.0.1";

	private int port = DEFAULT_PORT;

	void endpoint(String host, int port) {
		this.host = host;
		this.port = port;
	}

	String host() {
		return this.host;
	}

	int port() {
		return this.port;
	}

	Deployment addGroup(String name, Catalog.Region region) {
		Deployment group = add(Kind.GROUP, name);
		group.members()
			.put("regionID", region.id())
			.put("regionName", region.code())
			.put("provider", region.provider())
			.put("deploymentType", "PRODUCTION")
			.put("projectID", Catalog.DEFAULT_PROJECT_ID)
			.putArray("firewallRanges");
		return group;
	}

	Deployment addWorkspace(String groupId, String name) {
		Deployment group = live(Kind.GROUP, groupId);
		Deployment workspace = add(Kind.WORKSPACE, name);
		Json.copy(group.members(), workspace.members(), "workspaceGroupID", "deploymentType")
			.put("size", "S-00")
			.put("cacheConfig", 1)
			.put("scaleFactor", 1)
			.put("kaiEnabled", false);
		return workspace;
	}

	Deployment addStarter(String name, String databaseName) {
		Deployment starter = add(Kind.STARTER, name);
		starter.members().put("databaseName", databaseName).put("projectID", Catalog.DEFAULT_PROJECT_ID);
		return starter;
	}

	void force(String id, String state) {
		find(id).orElseThrow(() -> Refusal.notFound("deployment " + id)).enter(state);
	}

	Optional<Deployment> find(String id) {
		return Optional.ofNullable(visible(false).get(id));
	}

	Deployment live(Kind kind, String id) {
		return find(id).filter((found) -> found.kind() == kind && !found.is(Deployment.TERMINATED))
			.orElseThrow(() -> Refusal.notFound(kind.label));
	}

	Stream<Deployment> liveWorkspaces() {
		return visible(false).values()
			.stream()
			.filter((found) -> found.kind() == Kind.WORKSPACE && !found.is(Deployment.TERMINATED));
	}

	List<Deployment> liveWorkspacesOf(String groupId) {
		return liveWorkspaces().filter((workspace) -> workspace.groupId().equals(groupId)).toList();
	}

	/**
	 * Return one as this call sees it, even if it is terminated. No change advances.
	 */
	Deployment seenBy(Call call, Kind kind, String id) {
		Deployment found = ((call.stale() && this.past != null) ? this.past : this.present).get(id);
		if (found == null || found.kind() != kind) {
			throw Refusal.notFound(kind.label);
		}
		return found;
	}

	Reply show(Kind kind, Call call, Function<Deployment, ObjectNode> view) {
		finishDueChanges();
		return Reply.json(view(seenBy(call, kind, call.id()), call, view));
	}

	Reply list(Kind kind, Call call, Predicate<Deployment> wanted, Function<Deployment, ObjectNode> view) {
		boolean includeTerminated = call.flag("includeTerminated");
		List<Deployment> all = new ArrayList<>(visible(call.stale()).values());
		if (call.stale()) {
			Collections.reverse(all);
		}
		return Reply.json(all.stream()
			.filter((found) -> found.kind() == kind && (includeTerminated || !found.is(Deployment.TERMINATED)))
			.filter(wanted)
			.map((found) -> view(found, call, view)));
	}

	/**
	 * Wrap a handler that changes deployments, so that stale reads can show what it
	 * found.
	 */
	Function<Call, Reply> changing(Function<Call, Reply> handler) {
		return (call) -> {
			Map<String, Deployment> before = new LinkedHashMap<>(visible(false));
			before.replaceAll((id, deployment) -> deployment.frozenCopy());
			Reply reply = handler.apply(call);
			this.past = before;
			return reply;
		};
	}

	ObjectNode withEndpoint(Deployment workspace, ObjectNode view) {
		return workspace.is(Deployment.ACTIVE)
				? view.put("endpoint", (this.port != DEFAULT_PORT) ? this.host + ":" + this.port : this.host) : view;
	}

	// Each read that shows a pending change brings it nearer
	private static ObjectNode view(Deployment deployment, Call call, Function<Deployment, ObjectNode> view) {
		deployment.countRead();
		return call.trim(view.apply(deployment));
	}

	private Map<String, Deployment> visible(boolean stale) {
		finishDueChanges();
		return (stale && this.past != null) ? this.past : this.present;
	}

	private void finishDueChanges() {
		this.present.values().forEach(Deployment::finishIfDue);
	}

	private Deployment add(Kind kind, String name) {
		Deployment deployment = new Deployment(kind,
				Json.object().put(kind.idMember, Json.newId()).put("name", name).put("createdAt", Json.now()));
		deployment.enter(Deployment.ACTIVE);
		this.present.put(deployment.id(), deployment);
		return deployment;
	}

}
