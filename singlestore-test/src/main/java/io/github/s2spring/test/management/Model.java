package io.github.s2spring.test.management;

/**
 * What the emulator remembers of its one organization.
 *
 * @param catalog regions, projects and secrets
 * @param pace how long changes take
 * @param deployments groups, workspaces and starters
 * @param files stages and file spaces
 */
record Model(Catalog catalog, Pace pace, Deployments deployments, FileStore files) {

	static Model empty(String downloadUrl) {
		Deployments deployments = new Deployments();
		return new Model(new Catalog(), new Pace(), deployments, new FileStore(deployments, downloadUrl));
	}

}
