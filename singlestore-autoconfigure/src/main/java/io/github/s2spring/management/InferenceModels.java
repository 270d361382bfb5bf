package io.github.s2spring.management;

import java.util.List;

/**
 * Hosted inference models, on version 1 of the API.
 */
public final class InferenceModels {

	private static final String ITEM_PATH = "/v1/models/{name}";

	private final ApiContext api;

	InferenceModels(ApiContext api) {
		this.api = api;
	}

	/**
	 * List the hosted models and their statuses.
	 */
	public List<InferenceModel> list() {
		return this.api.get("/v1/models").list(InferenceModel.class);
	}

	/**
	 * Read the endpoint of a model in an inference project.
	 * @throws ResourceNotFoundException if there is none
	 */
	public InferenceEndpoint get(String projectId, String name) {
		return this.api.get("/v1/inferenceapis/{id}/{name}", projectId, name).as(InferenceEndpoint.class);
	}

	/**
	 * Ask the service to start a model, and return the status in its reply. This does not
	 * wait until the model runs.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public InferenceModel start(String name) {
		return this.api.post(ITEM_PATH + "/start", name).as(InferenceModel.class);
	}

	/**
	 * Ask the service to stop a model, and return the status in its reply. This does not
	 * wait until the model has stopped.
	 * @throws OutcomeUnknownException if the request failed but may have taken effect
	 */
	public InferenceModel stop(String name) {
		return this.api.post(ITEM_PATH + "/stop", name).as(InferenceModel.class);
	}

	/**
	 * Delete a hosted model, and return the status in the reply. <b>This cannot be
	 * undone.</b>
	 */
	public InferenceModel delete(String name) {
		return this.api.delete(ITEM_PATH, name).as(InferenceModel.class);
	}

}
