package io.github.s2spring.test.management;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.test.management.EmulatedDeployment.Kind;

/**
 * Starter workspaces, which version 2 calls starter clusters, and their users.
 */
final class StarterRoutes {

	private static final String PATH = "/(?:v1/sharedtier/virtualWorkspaces|v2/sharedtier/virtualClusters)";

	private static final JsonShape CREATE = JsonShape.object()
		.with(JsonShape.NAME, "name", "databaseName", "provider", "regionName")
		.with(JsonShape.ID, "projectID")
		.requiring("name", "databaseName", "provider", "regionName");

	private static final JsonShape USER = JsonShape.object()
		.with(JsonShape.NAME, "userName", "password")
		.requiring("userName");

	private final Set<List<String>> users = new HashSet<>();

	private final OrganizationCatalog catalog;

	private final EmulatedDeployments deployments;

	StarterRoutes(EmulatorState model) {
		this.catalog = model.catalog();
		this.deployments = model.deployments();
	}

	void register(RouteTable routes) {
		routes.add("GET", PATH, (call) -> this.deployments.list(Kind.STARTER, call,
				(starter) -> !starter.is(EmulatedDeployment.TERMINATED), (starter) -> view(starter, call)));
		routes.add("GET", PATH + "/{id}",
				(call) -> this.deployments.show(Kind.STARTER, call, (starter) -> view(starter, call)));
		routes.add("POST", PATH, this.deployments.changing(this::create));
		routes.add("DELETE", PATH + "/{id}", this.deployments.changing(this::terminate));
		routes.add("POST", PATH + "/{id}/users", this::addUser);
	}

	private ObjectNode view(EmulatedDeployment starter, RoutedRequest call) {
		if (starter.is(EmulatedDeployment.TERMINATED)) {
			throw RequestRefusal.notFound(Kind.STARTER.label);
		}
		return JsonNodes
			.copy(starter.members(), JsonNodes.object().put(idMember(call), starter.id()), "name", "databaseName",
					"projectID")
			.put("endpoint", this.deployments.host())
			.put("mysqlDmlPort", this.deployments.port())
			.put("websocketPort", 443);
	}

	private EmulatorReply create(RoutedRequest call) {
		JsonNode body = call.body(CREATE);
		JsonNode project = this.catalog.projectOf(body);
		OrganizationCatalog.Region region = this.catalog.defaultRegion();
		if (!body.get("provider").asString().equals(region.provider().toUpperCase(Locale.ROOT))
				|| !body.get("regionName").asString().equals(region.code())) {
			throw new RequestRefusal(500, "unsupported region or provider for the shared tier");
		}
		EmulatedDeployment starter = this.deployments.addStarter(body.get("name").asString(),
				body.get("databaseName").asString());
		JsonNodes.copy(project, starter.members(), "projectID");
		return EmulatorReply.json(idMember(call), starter.id());
	}

	private EmulatorReply terminate(RoutedRequest call) {
		this.deployments.live(Kind.STARTER, call.id()).enter(EmulatedDeployment.TERMINATED);
		return EmulatorReply.json(BooleanNode.TRUE);
	}

	private EmulatorReply addUser(RoutedRequest call) {
		EmulatedDeployment starter = this.deployments.live(Kind.STARTER, call.id());
		JsonNode body = call.body(USER);
		RequestRefusal.require(this.users.add(List.of(starter.id(), body.get("userName").asString())),
				"the user already exists");
		ObjectNode user = JsonNodes.object()
			.put("userID", JsonNodes.newId())
			.put("password", AdminPasswordRules.generate());
		return EmulatorReply.json(JsonNodes.copy(body, user, "password"));
	}

	private static String idMember(RoutedRequest call) {
		return call.isV1() ? "virtualWorkspaceID" : "virtualClusterID";
	}

}
