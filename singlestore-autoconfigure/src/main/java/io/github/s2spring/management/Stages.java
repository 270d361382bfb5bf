package io.github.s2spring.management;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds the stage of a deployment of any kind. It tries workspace groups, starter
 * workspaces, clusters and starter clusters, in that order. Where the kind is known, its
 * own {@code stage(id)} needs no look-up.
 */
public final class Stages {

	private final WorkspaceGroups groups;

	private final StarterDeployments starterWorkspaces;

	private final Clusters clusters;

	private final StarterDeployments starterClusters;

	Stages(ApiContext api) {
		this.groups = new WorkspaceGroups(api);
		this.starterWorkspaces = StarterDeployments.workspaces(api);
		this.clusters = new Clusters(api);
		this.starterClusters = StarterDeployments.clusters(api);
	}

	/**
	 * Return the stage of the deployment that has this ID. This takes up to four
	 * requests.
	 * @throws ResourceNotFoundException if there is none
	 */
	public FileSpace get(String id) {
		return ifFound(() -> this.groups.stage(this.groups.get(id).id()))
			.or(() -> ifFound(() -> this.starterWorkspaces.stage(this.starterWorkspaces.get(id).id())))
			.or(() -> ifFound(() -> this.clusters.stage(this.clusters.get(id).id())))
			.or(() -> ifFound(() -> this.starterClusters.stage(this.starterClusters.get(id).id())))
			.orElseThrow(() -> missing("has the ID '" + id + "'"));
	}

	/**
	 * Return the stage of the first kind of deployment that has exactly this name.
	 * @throws ResourceNotFoundException if there is none
	 * @throws AmbiguousNameException if several of that kind have the name
	 */
	public FileSpace getByName(String name) {
		return ifFound(() -> this.groups.stage(this.groups.getByName(name).id()))
			.or(() -> ifFound(() -> this.starterWorkspaces.stage(this.starterWorkspaces.getByName(name).id())))
			.or(() -> ifFound(() -> this.clusters.stage(this.clusters.getByName(name).id())))
			.or(() -> ifFound(() -> this.starterClusters.stage(this.starterClusters.getByName(name).id())))
			.orElseThrow(() -> missing("is named '" + name + "'"));
	}

	/**
	 * Pass over a kind that lacks the deployment, or that the service does not serve.
	 */
	private static Optional<FileSpace> ifFound(Supplier<FileSpace> lookUp) {
		try {
			return NameLookup.ifFound(lookUp);
		}
		catch (ManagementException ex) {
			if (ManagementException.statusOf(ex) != 404) {
				throw ex;
			}
			return Optional.empty();
		}
	}

	private static ResourceNotFoundException missing(String condition) {
		return new ResourceNotFoundException("No workspace group, cluster or starter deployment " + condition, 0);
	}

}
