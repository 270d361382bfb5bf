package io.github.s2spring.test.management;

/**
 * What the emulator remembers of its one organization.
 *
 * @param catalog regions, projects and secrets
 * @param pace how long changes take
 * @param deployments groups, workspaces and starters
 * @param files stages and file spaces
 */
record EmulatorState(OrganizationCatalog catalog, ChangeTiming pace, EmulatedDeployments deployments, FileStore files) {

	static EmulatorState empty(String downloadUrl) {
		EmulatedDeployments deployments = new EmulatedDeployments();
		return new EmulatorState(new OrganizationCatalog(), new ChangeTiming(), deployments,
				new FileStore(deployments, downloadUrl));
	}

}
