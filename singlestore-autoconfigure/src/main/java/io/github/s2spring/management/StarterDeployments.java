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

	/**
	 * List the organization's starter deployments of this kind.
	 */
	public List<StarterDeployment> list() {
		return this.api.get(this.path).listAll(StarterDeployment.class);
	}

	/**
	 * Read a deployment by its ID.
	 * @throws ResourceNotFoundException if there is none
	 */
	public StarterDeployment get(String id) {
		return this.api.get(this.path + "/{id}", id).as(StarterDeployment.class);
	}

	/**
	 * Return the deployment that has exactly this name.
	 * @throws ResourceNotFoundException if there is none
	 * @throws AmbiguousNameException if there are several
	 */
	public StarterDeployment getByName(String name) {
		return NameLookup.single(findAllByName(name), StarterDeployment::id, this.kind, name);
	}

	/**
	 * List the deployments that have exactly this name.
	 */
	public List<StarterDeployment> findAllByName(String name) {
		return NameLookup.matching(list(), StarterDeployment::name, name);
	}

	/**
	 * Create a deployment, and return its ID. Add a user with {@link #createUser} to
	 * connect to it.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public String create(NewStarterDeployment deployment) {
		return this.api.post(this.path)
			.body(deployment.body)
			.creates(this.kind + " '" + deployment.body.get("name") + "'")
			.text(this.idMember);
	}

	/**
	 * Delete a deployment. <b>This destroys its database and cannot be undone.</b>
	 * @throws ManagementException if the service declines
	 */
	public void delete(String id) {
		if (!this.api.delete(this.path + "/{id}", id).run()) {
			throw new ManagementException("The service declined to delete the " + this.kind + " " + id);
		}
	}

	/**
	 * Create a database user in a deployment.
	 * @param password the password, or {@code null} for the service to generate one,
	 * which only the result holds
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public Created createUser(String id, String userName, @Nullable String password) {
		return this.api.post(this.path + "/{id}/users", id)
			.body(new JsonRequestBody().set("userName", userName).secret("password", password))
			.creates("user '" + userName + "'")
			.created("userID", "password");
	}

	/**
	 * Return the files of a deployment's stage. This sends no request, so it does not
	 * check the ID.
	 */
	public FileSpace stage(String id) {
		return this.stages.apply(id);
	}

}
