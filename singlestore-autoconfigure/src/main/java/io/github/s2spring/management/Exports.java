package io.github.s2spring.management;

import java.util.List;
import java.util.Map;

/**
 * Exports of one workspace group's or cluster's tables to Apache Iceberg storage. The
 * vendor has not published these calls.
 */
public final class Exports {

	private final ApiContext api;

	private final String prefix;

	private final String deploymentId;

	Exports(ApiContext api, String deploymentTemplate, String deploymentId) {
		this.api = api;
		this.prefix = deploymentTemplate + "/egress/";
		this.deploymentId = deploymentId;
	}

	/**
	 * Create the cloud identity that exports run as, and return its name. The maps hold
	 * settings and credentials, and are sent as given.
	 */
	public String createIdentity(Map<String, ?> catalog, Map<String, ?> storage) {
		return post("createEgressClusterIdentity")
			.body(new JsonRequestBody().secret("catalogInfo", catalog).secret("storageInfo", storage))
			.creates("identity")
			.text("identity");
	}

	/**
	 * Start an export, and return its ID.
	 */
	public String start(NewExport export) {
		return post("startTableEgress").body(export.members()).creates("export").text("egressID");
	}

	public Export get(String id) {
		return status().body(idOf(id)).as(Export.class);
	}

	/**
	 * List the exports of a scope, such as {@code all}.
	 */
	public List<Export> list(String scope) {
		return status().body(new JsonRequestBody().set("scope", scope)).list(Export.class);
	}

	public void suspend(String id) {
		post("suspendTableEgress").body(idOf(id)).run();
	}

	public void resume(String id) {
		post("resumeTableEgress").body(idOf(id)).run();
	}

	public void delete(String id) {
		this.api.delete(this.prefix + "dropTableEgress", this.deploymentId).body(idOf(id)).run();
	}

	private ApiCall post(String action) {
		return this.api.post(this.prefix + action, this.deploymentId);
	}

	private ApiCall status() {
		return this.api.get(this.prefix + "tableEgressStatus", this.deploymentId);
	}

	private static JsonRequestBody idOf(String id) {
		return new JsonRequestBody().set("egressID", id);
	}

}
