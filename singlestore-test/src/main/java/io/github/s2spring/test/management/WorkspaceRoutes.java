package io.github.s2spring.test.management;

import java.util.function.BiConsumer;
import java.util.function.Function;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * Workspaces in version 1, and what they share with clusters.
 */
final class WorkspaceRoutes {

	private static final Shape.Members SETTINGS = Shape.object()
		.with(Shapes.SIZE, "size")
		.with(Shapes.AUTO_SUSPEND, "autoSuspend")
		.with(Shapes.FACTOR, "cacheConfig", "scaleFactor")
		.with(Shape.FLAG, "enableKai")
		.with(Shapes.AUTO_SCALE, "autoScale");

	private static final Shape CREATE = SETTINGS.with(Shape.NAME, "name")
		.with(Shape.ID, "workspaceGroupID")
		.requiring("name", "workspaceGroupID");

	private static final Shape UPDATE = SETTINGS.with(Shapes.DEPLOYMENT_TYPE, "deploymentType");

	private static final Shape RESUME = Shape.object().with(Shape.FLAG, "disableAutoSuspend");

	private final Pace pace;

	private final Deployments deployments;

	WorkspaceRoutes(Model model) {
		this.pace = model.pace();
		this.deployments = model.deployments();
	}

	/**
	 * Apply the settings that are spelled alike in both versions.
	 */
	static void configure(Deployment workspace, JsonNode body) {
		Json.copy(body, workspace.members(), "cacheConfig", "autoScale", "deploymentType");
		if (body.hasNonNull("autoSuspend")) {
			workspace.members().set("autoSuspend", autoSuspendAsRead(body.get("autoSuspend")));
		}
	}

	void register(Routes routes) {
		routes.add("GET", "/v1/workspaces", this::list);
		routes.add("GET", "/v1/workspaces/{id}", (call) -> this.deployments.show(Kind.WORKSPACE, call, this::view));
		routes.add("POST", "/v1/workspaces", this.deployments.changing(this::create));
		routes.add("PATCH", "/v1/workspaces/{id}", changing(this::update));
		routes.add("DELETE", "/v1/workspaces/{id}",
				changing((workspace, call) -> workspace.begin(this.pace, Deployment.TERMINATED)));
		routes.add("POST", "/(?:v1/workspaces|v2/clusters)/{id}/suspend",
				changing((workspace, call) -> suspend(workspace)));
		routes.add("POST", "/(?:v1/workspaces|v2/clusters)/{id}/resume", changing(this::resume));
	}

	private Function<Call, Reply> changing(BiConsumer<Deployment, Call> change) {
		return this.deployments.changing((call) -> {
			change.accept(this.deployments.live(Kind.WORKSPACE, call.id()), call);
			return Reply.json(call.isV1() ? "workspaceID" : "clusterID", call.id());
		});
	}

	private ObjectNode view(Deployment workspace) {
		return this.deployments.withEndpoint(workspace, workspace.members().deepCopy());
	}

	private Reply list(Call call) {
		String groupId = this.deployments.seenBy(call, Kind.GROUP, Shape.uuid(call.parameter("workspaceGroupID"))).id();
		return this.deployments.list(Kind.WORKSPACE, call, (workspace) -> workspace.groupId().equals(groupId),
				this::view);
	}

	private Reply create(Call call) {
		JsonNode body = call.body(CREATE);
		Deployment workspace = this.deployments.addWorkspace(Shape.uuid(body.get("workspaceGroupID").asString()),
				body.get("name").asString());
		apply(workspace, body);
		workspace.begin(this.pace, Deployment.ACTIVE);
		return Reply.json("workspaceID", workspace.id());
	}

	private void update(Deployment workspace, Call call) {
		JsonNode body = call.body(UPDATE);
		workspace.beginUpdate(this.pace, () -> apply(workspace, body));
	}

	private void suspend(Deployment workspace) {
		Refusal.require(workspace.is(Deployment.ACTIVE), "the workspace is not active");
		workspace.begin(this.pace, Deployment.SUSPENDED);
	}

	private void resume(Deployment workspace, Call call) {
		boolean disableAutoSuspend = call.body(RESUME).path("disableAutoSuspend").asBoolean(false);
		Refusal.require(workspace.is(Deployment.SUSPENDED), "the workspace is not suspended");
		workspace.begin(this.pace, Deployment.ACTIVE, () -> {
			workspace.members().put("lastResumedAt", Json.now());
			if (disableAutoSuspend) {
				workspace.members().putObject("autoSuspend").put("suspendType", "DISABLED");
			}
		});
	}

	private static void apply(Deployment workspace, JsonNode body) {
		configure(workspace, body);
		Json.copy(body, workspace.members(), "size", "scaleFactor");
		Json.copyAs(body, "enableKai", workspace.members(), "kaiEnabled");
	}

	private static ObjectNode autoSuspendAsRead(JsonNode written) {
		String type = written.hasNonNull("suspendType") ? written.get("suspendType").asString() : "DISABLED";
		ObjectNode read = Json.object().put("suspendType", type);
		if (!type.equals("DISABLED")) {
			String seconds = type.equals("IDLE") ? "idleAfterSeconds" : "scheduledAfterSeconds";
			Json.copyAs(written, "suspendAfterSeconds", read, seconds);
			Json.copy(written, read, seconds);
		}
		return read;
	}

}
