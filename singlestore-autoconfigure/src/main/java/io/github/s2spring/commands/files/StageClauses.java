package io.github.s2spring.commands.files;

import java.util.Objects;
import java.util.stream.Stream;

import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.CommandSettings;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.management.Clusters;
import io.github.s2spring.management.FileSpace;
import io.github.s2spring.management.ResourceNotFoundException;
import io.github.s2spring.management.Stages;
import io.github.s2spring.management.StarterDeployments;

/**
 * How a statement names the deployment whose stage it uses.
 */
final class StageClauses {

	static final SharedClause IN = new SharedClause("""
			in = IN { GROUP deployment
			    & | cluster deployment
			    & | deployment }
			cluster = CLUSTER
			""",
			"""
					* `IN`, `IN GROUP`: the first workspace group, starter workspace, cluster or starter cluster that matches. `IN CLUSTER` tries only the last two.
					* Without `IN`: the ID in `singlestoredb.workspace-group`, else `singlestoredb.cluster`, else `singlestoredb.workspace`.
					""")
		.and(SharedClause.ref("deployment"));

	private StageClauses() {
	}

	static FileSpace stage(CommandInvocation call) {
		if (call.has("cluster")) {
			return clusterStage(call);
		}
		Stages stages = call.client().stages();
		if (call.has("in")) {
			return call.find("deployment", stages::get, stages::getByName);
		}
		CommandSettings settings = call.settings();
		return stages.get(Stream.of(settings.workspaceGroup(), settings.cluster(), settings.workspace())
			.filter(Objects::nonNull)
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException("No deployment is given. Add IN, or set"
					+ " singlestoredb.workspace-group, singlestoredb.cluster or singlestoredb.workspace to an ID.")));
	}

	private static FileSpace clusterStage(CommandInvocation call) {
		Clusters clusters = call.client().clusters();
		StarterDeployments starters = call.client().starterClusters();
		try {
			return clusters.stage(call.find("deployment", clusters::get, clusters::getByName).id());
		}
		catch (ResourceNotFoundException ex) {
			try {
				return starters.stage(call.find("deployment", starters::get, starters::getByName).id());
			}
			catch (ResourceNotFoundException ignored) {
				throw ex;
			}
		}
	}

}
