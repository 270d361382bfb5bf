package io.github.s2spring.management;

import java.util.List;

/**
 * Hosted inference models, on version 1 of the API.
 */
public final class InferenceModels {

	private static final String ONE = "/v1/models/{name}";

	private final ApiContext api;

	InferenceModels(ApiContext api) {
		this.api = api;
	}

	public List<InferenceModel> list() {
		return this.api.get("/v1/models").list(InferenceModel.class);
	}

	/**
	 * Look a model up in an inference project.
	 */
	public InferenceEndpoint get(String projectId, String name) {
		return this.api.get("/v1/inferenceapis/{id}/{name}", projectId, name).as(InferenceEndpoint.class);
	}

	public InferenceModel start(String name) {
		return this.api.post(ONE + "/start", name).as(InferenceModel.class);
	}

	public InferenceModel stop(String name) {
		return this.api.post(ONE + "/stop", name).as(InferenceModel.class);
	}

	public InferenceModel delete(String name) {
		return this.api.delete(ONE, name).as(InferenceModel.class);
	}

}
