package io.github.s2spring.autoconfigure.ai;

import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

import io.github.s2spring.ai.model.HostedModel;
import io.github.s2spring.ai.model.OnBehalfOfTokenSupplier;
import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.management.ManagementClient;

/**
 * Applies the settings and beans that the chat and embedding models share.
 */
final class HostedModelFactory {

	private final InferenceApiProperties shared;

	private final Environment environment;

	private final ObjectProvider<ManagementClient> management;

	private final ObjectProvider<OnBehalfOfTokenSupplier> onBehalfOf;

	private final ObjectProvider<ObservationRegistry> observationRegistry;

	HostedModelFactory(InferenceApiProperties shared, Environment environment,
			ObjectProvider<ManagementClient> management, ObjectProvider<OnBehalfOfTokenSupplier> onBehalfOf,
			ObjectProvider<ObservationRegistry> observationRegistry) {
		this.shared = shared;
		this.environment = environment;
		this.management = management;
		this.onBehalfOf = onBehalfOf;
		this.observationRegistry = observationRegistry;
	}

	HostedModel configure(String kind, InferenceApiProperties.Model own) {
		if (!StringUtils.hasText(own.model())) {
			throw new InvalidSettingException(InferenceApiProperties.PREFIX + "." + kind + ".model", "it is not set",
					"Set it to the name of a hosted model.");
		}
		String baseUrl = either(own.baseUrl(), this.shared.baseUrl());
		String platform = either(own.hostingPlatform(), this.shared.hostingPlatform());
		HostedModel model = HostedModel.named(own.model())
			.baseUrl(baseUrl)
			.hostingPlatform(platform)
			.token(() -> StringUtils.hasText(own.apiKey()) ? own.apiKey() : account().userToken())
			.timeout(this.shared.timeout());
		this.onBehalfOf.ifAvailable(model::onBehalfOf);
		this.observationRegistry.ifUnique(model::observationRegistry);
		if (!StringUtils.hasText(baseUrl) || !StringUtils.hasText(platform)) {
			String project = requireProject(own.model());
			model.lookUpIn(this.management.getObject(), project);
		}
		return model;
	}

	private String requireProject(String model) {
		String project = account().project();
		if (!StringUtils.hasText(project)) {
			throw new InvalidSettingException("singlestoredb.project",
					"it is not set, so model '" + model + "' cannot be looked up",
					"Set it to the project's ID, or set both base-url and hosting-platform under "
							+ InferenceApiProperties.PREFIX + ".");
		}
		return project;
	}

	// Bound anew each time, so that a refreshed token is used at once
	private InferenceAccountProperties account() {
		return SingleStoreBinder.of(this.environment).bindOrCreate("singlestoredb", InferenceAccountProperties.class);
	}

	private static @Nullable String either(@Nullable String first, @Nullable String second) {
		return StringUtils.hasText(first) ? first : second;
	}

}
