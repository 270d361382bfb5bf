package io.github.s2spring.management;

import java.util.List;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

/**
 * Starter workspaces (version 1 of the API) or starter clusters (version 2), which work
 * alike.
 */
public final class StarterDeployments {

	private final ApiContext api;

	private final String kind;

	private final String path;

	private final String idMember;

	private final Function<String, FileSpace> stages;

	private StarterDeployments(ApiContext api, String kind, String path, String idMember,
			Function<String, FileSpace> stages) {
		this.api = api;
		this.kind = kind;
		this.path = path;
		this.idMember = idMember;
		this.stages = stages;
	}

	static StarterDeployments workspaces(ApiContext api) {
		return new StarterDeployments(api, "starter workspace", "/v1/sharedtier/virtualWorkspaces",
				"virtualWorkspaceID", (id) -> FileSpace.groupStage(api, id));
	}

	static StarterDeployments clusters(ApiContext api) {
		return new StarterDeployments(api, "starter cluster", "/v2/sharedtier/virtualClusters", "virtualClusterID",
				(id) -> FileSpace.clusterStage(api, id));
	}

	public List<StarterDeployment> list() {
		return this.api.get(this.path).listAll(StarterDeployment.class);
	}

	public StarterDeployment get(String id) {
		return this.api.get(this.path + "/{id}", id).as(StarterDeployment.class);
	}

	/**
	 * Return the one deployment that has the name.
	 */
	public StarterDeployment getByName(String name) {
		return NameLookup.single(findAllByName(name), StarterDeployment::id, this.kind, name);
	}

	public List<StarterDeployment> findAllByName(String name) {
		return NameLookup.matching(list(), StarterDeployment::name, name);
	}

	/**
	 * Create a deployment, and return its ID.
	 */
	public String create(NewStarterDeployment deployment) {
		return this.api.post(this.path)
			.body(deployment.members)
			.creates(this.kind + " '" + deployment.members.get("name") + "'")
			.text(this.idMember);
	}

	public void delete(String id) {
		if (!this.api.delete(this.path + "/{id}", id).run()) {
			throw new ManagementException("The service declined to delete the " + this.kind + " " + id);
		}
	}

	/**
	 * Create a database user. Without a password, the service generates one.
	 */
	public Created createUser(String id, String userName, @Nullable String password) {
		return this.api.post(this.path + "/{id}/users", id)
			.body(new JsonRequestBody().set("userName", userName).secret("password", password))
			.creates("user '" + userName + "'")
			.created("userID", "password");
	}

	public FileSpace stage(String id) {
		return this.stages.apply(id);
	}

}
