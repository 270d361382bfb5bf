package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * Something that accepts database connections: a workspace, a cluster or a starter
 * deployment.
 */
public sealed interface Deployment permits Workspace, Cluster, StarterDeployment {

	/**
	 * Return the ID that the service gave the deployment.
	 */
	String id();

	/**
	 * Return the name, which only a starter deployment may lack.
	 */
	@Nullable String name();

	/**
	 * Return the host name, or {@code null} while the deployment is not running.
	 */
	@Nullable String endpoint();

	/**
	 * Return the port of the MySQL protocol: 3306, unless a starter deployment reports
	 * another.
	 */
	default int port() {
		return 3306;
	}

}
