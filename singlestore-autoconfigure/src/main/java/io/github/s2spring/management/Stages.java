package io.github.s2spring.management;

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

	Stages(Api api) {
		this.groups = new WorkspaceGroups(api);
		this.starterWorkspaces = StarterDeployments.workspaces(api);
		this.clusters = new Clusters(api);
		this.starterClusters = StarterDeployments.clusters(api);
	}

	public FileSpace get(String id) {
		return Names.ifFound(() -> this.groups.stage(this.groups.get(id).id()))
			.or(() -> Names.ifFound(() -> this.starterWorkspaces.stage(this.starterWorkspaces.get(id).id())))
			.or(() -> Names.ifFound(() -> this.clusters.stage(this.clusters.get(id).id())))
			.or(() -> Names.ifFound(() -> this.starterClusters.stage(this.starterClusters.get(id).id())))
			.orElseThrow(() -> missing("has the ID '" + id + "'"));
	}

	/**
	 * Return the stage of the first kind of deployment that has the name.
	 * @throws AmbiguousNameException if several of that kind have it
	 */
	public FileSpace getByName(String name) {
		return Names.ifFound(() -> this.groups.stage(this.groups.getByName(name).id()))
			.or(() -> Names.ifFound(() -> this.starterWorkspaces.stage(this.starterWorkspaces.getByName(name).id())))
			.or(() -> Names.ifFound(() -> this.clusters.stage(this.clusters.getByName(name).id())))
			.or(() -> Names.ifFound(() -> this.starterClusters.stage(this.starterClusters.getByName(name).id())))
			.orElseThrow(() -> missing("is named '" + name + "'"));
	}

	private static ResourceNotFoundException missing(String condition) {
		return new ResourceNotFoundException("No workspace group, cluster or starter deployment " + condition, 0);
	}

}
