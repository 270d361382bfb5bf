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
record Api(Settings settings, Supplier<RestClient> restClient, Supplier<Json> json, ProgressListener listener) {

	static Api create(Settings settings) {
		return new Api(settings, SingletonSupplier.of(() -> createRestClient(settings))::obtain,
				SingletonSupplier.of(Json::new)::obtain, (progress) -> {
				});
	}

	private static RestClient createRestClient(Settings settings) {
		return RestClient.builder()
			.requestFactory(new HttpTransport(settings))
			// Bodies are streamed, so spare the search for every converter on the
			// classpath
			.configureMessageConverters((converters) -> converters.disableDefaults()
				.addCustomConverter(new ByteArrayHttpMessageConverter()))
			.build();
	}

	Api with(ProgressListener listener) {
		return new Api(this.settings, this.restClient, this.json, listener);
	}

	/**
	 * Prefix a path that both versions serve with the configured one.
	 */
	String versioned(String template) {
		return "/" + this.settings.version + template;
	}

	Call get(String template, String... variables) {
		return new Call(this, HttpMethod.GET, template, variables);
	}

	Call post(String template, String... variables) {
		return new Call(this, HttpMethod.POST, template, variables);
	}

	Call put(String template, String... variables) {
		return new Call(this, HttpMethod.PUT, template, variables);
	}

	Call patch(String template, String... variables) {
		return new Call(this, HttpMethod.PATCH, template, variables);
	}

	Call delete(String template, String... variables) {
		return new Call(this, HttpMethod.DELETE, template, variables);
	}

}
