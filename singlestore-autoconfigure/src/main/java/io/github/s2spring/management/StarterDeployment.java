package io.github.s2spring.management;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A starter workspace or starter cluster: one database on the shared tier.
 *
 * @param id the ID
 * @param name the name of the deployment
 * @param databaseName the name of its one database
 * @param endpoint the host name
 * @param mysqlDmlPort the port of the MySQL protocol, or {@code null} for 3306
 * @param websocketPort the port for WebSocket connections
 * @param projectId the ID of its project
 */
public record StarterDeployment(
		@JsonAlias("virtualClusterID") @JsonProperty(value = "virtualWorkspaceID", required = true) String id,
		@Nullable String name, @Nullable String databaseName, @Nullable String endpoint, @Nullable Integer mysqlDmlPort,
		@Nullable Integer websocketPort, @JsonProperty("projectID") @Nullable String projectId) implements Deployment {

	@Override
	public int port() {
		return (this.mysqlDmlPort != null) ? this.mysqlDmlPort : Deployment.super.port();
	}

}
