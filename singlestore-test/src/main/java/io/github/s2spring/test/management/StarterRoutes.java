package io.github.s2spring.test.management;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * Starter workspaces, which version 2 calls starter clusters, and their users.
 */
final class StarterRoutes {

	private static final String PATH = "/(?:v1/sharedtier/virtualWorkspaces|v2/sharedtier/virtualClusters)";

	private static final Shape CREATE = Shape.object()
		.with(Shape.NAME, "name", "databaseName", "provider", "regionName")
		.with(Shape.ID, "projectID")
		.requiring("name", "databaseName", "provider", "regionName");

	private static final Shape USER = Shape.object().with(Shape.NAME, "userName", "password").requiring("userName");

	private final Set<List<String>> users = new HashSet<>();

	private final Catalog catalog;

	private final Deployments deployments;

	StarterRoutes(Model model) {
		this.catalog = model.catalog();
		this.deployments = model.deployments();
	}

	void register(Routes routes) {
		routes.add("GET", PATH, (call) -> this.deployments.list(Kind.STARTER, call,
				(starter) -> !starter.is(Deployment.TERMINATED), (starter) -> view(starter, call)));
		routes.add("GET", PATH + "/{id}",
				(call) -> this.deployments.show(Kind.STARTER, call, (starter) -> view(starter, call)));
		routes.add("POST", PATH, this.deployments.changing(this::create));
		routes.add("DELETE", PATH + "/{id}", this.deployments.changing(this::terminate));
		routes.add("POST", PATH + "/{id}/users", this::addUser);
	}

	private ObjectNode view(Deployment starter, Call call) {
		if (starter.is(Deployment.TERMINATED)) {
			throw Refusal.notFound(Kind.STARTER.label);
		}
		return Json
			.copy(starter.members(), Json.object().put(idMember(call), starter.id()), "name", "databaseName",
					"projectID")
			.put("endpoint", this.deployments.host())
			.put("mysqlDmlPort", this.deployments.port())
			.put("websocketPort", 443);
	}

	private Reply create(Call call) {
		JsonNode body = call.body(CREATE);
		JsonNode project = this.catalog.projectOf(body);
		Catalog.Region region = this.catalog.defaultRegion();
		if (!body.get("provider").asString().equals(region.provider().toUpperCase(Locale.ROOT))
				|| !body.get("regionName").asString().equals(region.code())) {
			throw new Refusal(500, "unsupported region or provider for the shared tier");
		}
		Deployment starter = this.deployments.addStarter(body.get("name").asString(),
				body.get("databaseName").asString());
		Json.copy(project, starter.members(), "projectID");
		return Reply.json(idMember(call), starter.id());
	}

	private Reply terminate(Call call) {
		this.deployments.live(Kind.STARTER, call.id()).enter(Deployment.TERMINATED);
		return Reply.json(BooleanNode.TRUE);
	}

	private Reply addUser(Call call) {
		Deployment starter = this.deployments.live(Kind.STARTER, call.id());
		JsonNode body = call.body(USER);
		Refusal.require(this.users.add(List.of(starter.id(), body.get("userName").asString())),
				"the user already exists");
		ObjectNode user = Json.object().put("userID", Json.newId()).put("password", Passwords.generate());
		return Reply.json(Json.copy(body, user, "password"));
	}

	private static String idMember(Call call) {
		return call.isV1() ? "virtualWorkspaceID" : "virtualClusterID";
	}

}
