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
	 * the settings and credentials of the catalog and the storage. They are sent as
	 * given, and their strings are masked in error messages.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public String createIdentity(Map<String, ?> catalog, Map<String, ?> storage) {
		return post("createEgressClusterIdentity")
			.body(new JsonRequestBody().secret("catalogInfo", catalog).secret("storageInfo", storage))
			.creates("identity")
			.text("identity");
	}

	/**
	 * Start an export, and return its ID without waiting for it. Follow it with
	 * {@link #get}.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public String start(NewExport export) {
		return post("startTableEgress").body(export.toBody()).creates("export").text("egressID");
	}

	/**
	 * Read the current status of an export.
	 */
	public Export get(String id) {
		return status().body(idOf(id)).as(Export.class);
	}

	/**
	 * List the exports of a scope, such as {@code all}.
	 */
	public List<Export> list(String scope) {
		return status().body(new JsonRequestBody().set("scope", scope)).list(Export.class);
	}

	/**
	 * Pause an export until {@link #resume} is called.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public void suspend(String id) {
		post("suspendTableEgress").body(idOf(id)).run();
	}

	/**
	 * Continue a suspended export.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public void resume(String id) {
		post("resumeTableEgress").body(idOf(id)).run();
	}

	/**
	 * Drop an export, which then cannot be resumed.
	 */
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
