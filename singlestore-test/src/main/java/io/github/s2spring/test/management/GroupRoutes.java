package io.github.s2spring.test.management;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * Workspace groups, which only version 1 shows.
 */
final class GroupRoutes {

	private static final Shape.Members UPDATE = Shape.object()
		.with(Shape.NAME, "name")
		.with(Shapes.FIREWALL, "firewallRanges")
		.with(Shape.TEXT, "adminPassword", "expiresAt")
		.with(Shape.FLAG, "allowAllTraffic")
		.with(Shapes.UPDATE_WINDOW, "updateWindow")
		.with(Shapes.DEPLOYMENT_TYPE, "deploymentType");

	private static final Shape CREATE = UPDATE.with(Shape.ID, "regionID", "projectID")
		.with(Shape.TEXT, "provider", "regionName", "backupBucketKMSKeyID", "dataBucketKMSKeyID")
		.with(Shape.FLAG, "highAvailabilityTwoZones", "optInPreviewFeature", "smartDR")
		.requiring("name", "firewallRanges");

	private final Model model;

	private final Deployments deployments;

	GroupRoutes(Model model) {
		this.model = model;
		this.deployments = model.deployments();
	}

	void register(Routes routes) {
		routes.add("GET", "/v1/workspaceGroups",
				(call) -> this.deployments.list(Kind.GROUP, call, (group) -> true, this::view));
		routes.add("GET", "/v1/workspaceGroups/{id}", (call) -> this.deployments.show(Kind.GROUP, call, this::view));
		routes.add("POST", "/v1/workspaceGroups", this.deployments.changing(this::create));
		routes.add("PATCH", "/v1/workspaceGroups/{id}", this.deployments.changing(this::update));
		routes.add("DELETE", "/v1/workspaceGroups/{id}", this.deployments.changing(this::terminate));
	}

	private ObjectNode view(Deployment group) {
		JsonNode project = this.model.catalog().project(group.text("projectID"));
		return group.members().deepCopy().put("projectName", project.get("name").asString());
	}

	private Reply create(Call call) {
		JsonNode body = call.body(CREATE);
		ObjectNode settings = Json.copy(body, settings(body), "highAvailabilityTwoZones", "optInPreviewFeature");
		Json.copy(this.model.catalog().projectOf(body), settings, "projectID");
		Deployment group = this.deployments.addGroup(body.get("name").asString(), region(body));
		group.members().setAll(settings);
		group.begin(this.model.pace(), Deployment.ACTIVE);
		ObjectNode reply = Json.object().put("workspaceGroupID", group.id());
		boolean strong = Passwords.isStrong(body.path("adminPassword").asString(""));
		return Reply.json(strong ? reply : reply.put("adminPassword", Passwords.generate()));
	}

	private Catalog.Region region(JsonNode body) {
		if (body.hasNonNull("regionID")) {
			return this.model.catalog().regionById(body.get("regionID").asString());
		}
		Refusal.require(body.hasNonNull("provider") && body.hasNonNull("regionName"),
				"regionID, or provider with regionName, is required");
		return this.model.catalog().regionByCode(body.get("provider").asString(), body.get("regionName").asString());
	}

	private Reply update(Call call) {
		Deployment group = this.deployments.live(Kind.GROUP, call.id());
		JsonNode body = call.body(UPDATE);
		Refusal.require(!body.hasNonNull("adminPassword") || Passwords.isStrong(body.get("adminPassword").asString()),
				"adminPassword is too weak");
		ObjectNode settings = settings(body);
		group.beginUpdate(this.model.pace(), () -> group.members().setAll(settings));
		return Reply.json("workspaceGroupID", group.id());
	}

	private Reply terminate(Call call) {
		Deployment group = this.deployments.live(Kind.GROUP, call.id());
		Refusal.require(this.deployments.liveWorkspacesOf(group.id()).isEmpty() || call.flag("force"),
				"the workspace group still has workspaces");
		group.begin(this.model.pace(), Deployment.TERMINATED, () -> this.deployments.liveWorkspacesOf(group.id())
			.forEach((workspace) -> workspace.enter(Deployment.TERMINATED)));
		return Reply.json("workspaceGroupID", group.id());
	}

	private static ObjectNode settings(JsonNode body) {
		return Expiry.copy(body, Json.copy(body, Json.object(), "name", "firewallRanges", "allowAllTraffic",
				"updateWindow", "deploymentType"));
	}

}
