package io.github.s2spring.test.management;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * Clusters in version 2. A cluster is a workspace seen together with its group.
 */
final class ClusterRoutes {

	private static final Shape.Members UPDATE = Shape.object()
		.with(Shape.matching("1 to 32 lower-case letters, digits and inner hyphens", "(?!-)[a-z\\d-]{1,32}(?<!-)"),
				"name")
		.with(Shape.ID, "projectID")
		.with(Shape.TEXT, "provider", "region", "expiresAt", "adminPassword")
		.with(Shape.object().with(Shapes.SIZE, "size").with(Shapes.FACTOR, "scaleFactor"), "sizeConfig")
		.with(Shapes.FIREWALL, "firewallRanges")
		.with(Shape.FLAG, "allowAllTraffic", "kai", "multiAZ", "optInPreviewFeature")
		.with(Shapes.AUTO_SUSPEND.with(Shape.NUMBER, "idleAfterSeconds", "scheduledAfterSeconds"), "autoSuspend")
		.with(Shapes.FACTOR, "cacheConfig")
		.with(Shapes.AUTO_SCALE, "autoScale")
		.with(Shapes.DEPLOYMENT_TYPE, "deploymentType")
		.with(Shapes.UPDATE_WINDOW, "updateWindow");

	private static final Shape CREATE = UPDATE.requiring("name", "projectID", "region", "firewallRanges");

	/** By cluster ID, for how many more reads an active cluster hides its firewall. */
	private final Map<String, Integer> firewallLag = new HashMap<>();

	private final Model model;

	private final Deployments deployments;

	ClusterRoutes(Model model) {
		this.model = model;
		this.deployments = model.deployments();
	}

	void register(Routes routes) {
		routes.add("GET", "/v2/clusters", (call) -> this.deployments.list(Kind.WORKSPACE, call, (cluster) -> true,
				(cluster) -> view(cluster, call)));
		routes.add("GET", "/v2/clusters/{id}",
				(call) -> this.deployments.show(Kind.WORKSPACE, call, (cluster) -> view(cluster, call)));
		routes.add("POST", "/v2/clusters", this.deployments.changing(this::create));
		routes.add("PATCH", "/v2/clusters/{id}", this.deployments.changing(this::update));
		routes.add("DELETE", "/v2/clusters/{id}", this.deployments.changing(this::terminate));
	}

	private ObjectNode view(Deployment cluster, Call call) {
		JsonNode workspace = cluster.members();
		JsonNode group = this.deployments.seenBy(call, Kind.GROUP, cluster.groupId()).members();
		ObjectNode view = Json.object().put("clusterID", cluster.id()).put("groupID", cluster.groupId());
		Json.copy(workspace, view, "name", "state", "createdAt", "terminatedAt", "lastResumedAt", "autoSuspend",
				"autoScale", "cacheConfig", "deploymentType");
		Json.copy(workspace, view.putObject("sizeConfig"), "size", "scaleFactor");
		Json.copyAs(workspace, "kaiEnabled", view, "kai");
		Json.copy(group, view, "projectID", "provider", "firewallRanges", "allowAllTraffic", "expiresAt",
				"updateWindow", "optInPreviewFeature");
		Json.copyAs(group, "regionName", view, "region");
		Json.copyAs(group, "highAvailabilityTwoZones", view, "multiAZ");
		if (this.firewallLag.getOrDefault(cluster.id(), 0) > 0) {
			view.put("allowAllTraffic", false).putArray("firewallRanges");
			this.firewallLag.merge(cluster.id(), cluster.is(Deployment.ACTIVE) ? -1 : 0, Integer::sum);
		}
		return this.deployments.withEndpoint(cluster, view);
	}

	// The service takes adminPassword and updateWindow, and ignores them
	private Reply create(Call call) {
		JsonNode body = call.body(CREATE);
		String name = body.get("name").asString();
		ObjectNode settings = Expiry.copy(body,
				Json.copy(body, Json.object(), "deploymentType", "optInPreviewFeature"));
		Json.copyAs(body, "multiAZ", settings, "highAvailabilityTwoZones");
		Json.copy(this.model.catalog().projectOf(body), settings, "projectID");
		Catalog.Region region = this.model.catalog()
			.regionByCode(body.path("provider").asString(""), body.get("region").asString());
		if (this.deployments.liveWorkspaces().anyMatch((other) -> other.text("name").equals(name))) {
			throw new Refusal(500, "a cluster with this name already exists");
		}
		Deployment group = this.deployments.addGroup(name, region);
		group.members().setAll(settings);
		Deployment cluster = this.deployments.addWorkspace(group.id(), name);
		apply(cluster, group, body);
		this.firewallLag.put(cluster.id(), this.model.pace().firewallReads());
		cluster.begin(this.model.pace(), Deployment.ACTIVE);
		return Reply.json(Json.object().put("clusterID", cluster.id()).put("adminPassword", Passwords.generate()));
	}

	// Here it ignores name and expiresAt too
	private Reply update(Call call) {
		Deployment cluster = this.deployments.live(Kind.WORKSPACE, call.id());
		Deployment group = this.deployments.seenBy(call, Kind.GROUP, cluster.groupId());
		JsonNode body = call.body(UPDATE);
		cluster.beginUpdate(this.model.pace(), () -> apply(cluster, group, body));
		return Reply.json("clusterID", cluster.id());
	}

	private Reply terminate(Call call) {
		Deployment cluster = this.deployments.live(Kind.WORKSPACE, call.id());
		Deployment group = this.deployments.seenBy(call, Kind.GROUP, cluster.groupId());
		cluster.begin(this.model.pace(), Deployment.TERMINATED, () -> {
			if (this.deployments.liveWorkspacesOf(group.id()).equals(List.of(cluster))) {
				group.enter(Deployment.TERMINATED);
			}
		});
		return Reply.json("clusterID", cluster.id());
	}

	private static void apply(Deployment cluster, Deployment group, JsonNode body) {
		WorkspaceRoutes.configure(cluster, body);
		Json.copy(body.path("sizeConfig"), cluster.members(), "size", "scaleFactor");
		Json.copyAs(body, "kai", cluster.members(), "kaiEnabled");
		Json.copy(body, group.members(), "firewallRanges", "allowAllTraffic");
		if (body.path("firewallRanges").valueStream().anyMatch((range) -> range.asString().equals("0.0.0.0/0"))) {
			group.members().put("allowAllTraffic", true).putArray("firewallRanges");
		}
	}

}
