package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * Something that accepts database connections: a workspace, a cluster or a starter
 * deployment.
 */
public sealed interface Deployment permits Workspace, Cluster, StarterDeployment {

	String id();

	@Nullable String name();

	/**
	 * Return the host name, which is absent while the deployment is not running.
	 */
	@Nullable String endpoint();

	/**
	 * Return the port of the MySQL protocol.
	 */
	default int port() {
		return 3306;
	}

}
