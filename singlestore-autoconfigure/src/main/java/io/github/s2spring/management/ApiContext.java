package io.github.s2spring.management;

import java.util.function.Supplier;

import org.springframework.http.HttpMethod;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.client.RestClient;

/**
 * What every resource group works with: the settings, the lazily built HTTP machinery and
 * the caller's progress listener.
 */
record ApiContext(ClientSettings settings, Supplier<RestClient> restClient, Supplier<ApiJson> json,
		ProgressListener listener) {

	static ApiContext create(ClientSettings settings) {
		return new ApiContext(settings, SingletonSupplier.of(() -> createRestClient(settings))::obtain,
				SingletonSupplier.of(ApiJson::new)::obtain, (progress) -> {
				});
	}

	private static RestClient createRestClient(ClientSettings settings) {
		return RestClient.builder()
			.requestFactory(new ManagementHttpClient(settings))
			// Bodies are streamed, so skip the slow search for converters
			.configureMessageConverters((converters) -> converters.disableDefaults()
				.addCustomConverter(new ByteArrayHttpMessageConverter()))
			.build();
	}

	ApiContext with(ProgressListener listener) {
		return new ApiContext(this.settings, this.restClient, this.json, listener);
	}

	/**
	 * Prefix a path with the configured API version, for resources that both versions
	 * serve.
	 */
	String versioned(String template) {
		return "/" + this.settings.version + template;
	}

	ApiCall get(String template, String... variables) {
		return new ApiCall(this, HttpMethod.GET, template, variables);
	}

	ApiCall post(String template, String... variables) {
		return new ApiCall(this, HttpMethod.POST, template, variables);
	}

	ApiCall put(String template, String... variables) {
		return new ApiCall(this, HttpMethod.PUT, template, variables);
	}

	ApiCall patch(String template, String... variables) {
		return new ApiCall(this, HttpMethod.PATCH, template, variables);
	}

	ApiCall delete(String template, String... variables) {
		return new ApiCall(this, HttpMethod.DELETE, template, variables);
	}

}
