package io.github.s2spring.commands.clusters;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.commands.CommandFailures;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.CommandSettings;
import io.github.s2spring.commands.DeploymentClauses;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.ClusterNotReadyException;
import io.github.s2spring.management.Clusters;
import io.github.s2spring.management.Created;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.NewCluster;
import io.github.s2spring.management.Projects;
import io.github.s2spring.management.ResourceNotFoundException;

/**
 * One run of {@code CREATE CLUSTER}.
 */
final class ClusterCreation {

	private static final Log logger = LogFactory.getLog(ClusterCommand.class);

	private final CommandInvocation call;

	private final ManagementClient client;

	private final String name;

	ClusterCreation(CommandInvocation call) {
		this.call = call;
		this.client = call.client();
		this.name = call.string("name");
	}

	FusionSQLResult run() throws SQLException {
		NewCluster request = options();
		if (this.call.has("if_not_exists") && !this.client.clusters().findAllByName(this.name).isEmpty()) {
			return FusionSQLResult.empty();
		}
		Created created = this.client.clusters().create(inRegion(request).projectId(projectId()));
		String endpoint = endpoint(created, request);
		return ResultColumns.of(List.of(created))
			.string("Name", (cluster) -> this.name)
			.string("ID", Created::id)
			.string("Endpoint", (cluster) -> endpoint)
			.string("AdminPassword", Created::password)
			.result();
	}

	private NewCluster options() {
		return NewCluster.named(this.name)
			.size(this.call.stringOrNull("size"))
			.scaleFactor(this.call.params().optional("factor", Double.class).orElse(null))
			.autoSuspend(DeploymentClauses.autoSuspend(this.call))
			.kai(this.call.has("enable_kai"))
			.cacheConfig(DeploymentClauses.cacheConfig(this.call))
			.firewallRanges(DeploymentClauses.firewallRanges(this.call))
			.allowAllTraffic(this.call.has("allow_all_traffic"))
			.updateWindow(DeploymentClauses.updateWindow(this.call))
			.expiresAt(this.call.stringOrNull("expires_at"));
	}

	private NewCluster inRegion(NewCluster request) {
		String written = this.call.string("region");
		String provider = this.call.stringOrNull("provider");
		return this.client.regions()
			.findForClusters(written, provider)
			.map((region) -> request.region(region.provider(), Objects.requireNonNullElse(region.code(), written)))
			.orElseGet(() -> request.region(provider, written));
	}

	/**
	 * The project to create in, or {@code null} for the organization's only one.
	 */
	private @Nullable String projectId() {
		if (this.call.has("in_project")) {
			Projects projects = this.client.projects();
			return this.call.find("project", projects::get, projects::getByName).id();
		}
		CommandSettings settings = this.call.settings();
		try {
			if (settings.workspace() != null) {
				return this.client.clusters().get(settings.workspace()).projectId();
			}
			return (settings.virtualWorkspace() != null)
					? this.client.starterClusters().get(settings.virtualWorkspace()).projectId() : null;
		}
		catch (ResourceNotFoundException ex) {
			return null;
		}
	}

	/**
	 * Returns the new cluster's endpoint. The API gives the admin password only once, so
	 * a failure here must not lose it: either the exception carries the password, or the
	 * row is returned without an endpoint.
	 */
	private @Nullable String endpoint(Created created, NewCluster request) throws SQLException {
		Clusters clusters = this.client.clusters();
		boolean wait = this.call.has("wait");
		try {
			return (wait ? clusters.awaitReady(created.id(), request) : clusters.get(created.id())).endpoint();
		}
		catch (RuntimeException ex) {
			if (wait || this.call.context().isCancelled()) {
				throw CommandFailures.afterCreation("The cluster '" + this.name + "' was created, with the ID "
						+ created.id()
						+ ". Get its admin password with ClusterNotReadyException.createdIn(failure), or reset it in the portal.",
						new ClusterNotReadyException(created, ex));
			}
			logger.warn("The new cluster " + created.id() + " could not be read, so its endpoint is unknown: "
					+ ex.getMessage());
			return null;
		}
	}

}
