package io.github.s2spring.autoconfigure.management;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.GlobalObservationConvention;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import io.github.s2spring.management.DefaultManagementObservationConvention;
import io.github.s2spring.management.ManagementClient;
import io.github.s2spring.management.ManagementException;
import io.github.s2spring.management.ManagementObservationContext;
import io.github.s2spring.management.ManagementObservationConvention;
import io.github.s2spring.test.management.Fault;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ManagementObservationTests {

	@AutoClose
	private final ManagementApiEmulator api = ManagementApiEmulator.start();

	private final String clusterId = this.api.addCluster("reporting");

	private final TestObservationRegistry registry = TestObservationRegistry.create();

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class))
		.withBean(ObservationRegistry.class, () -> this.registry)
		.withPropertyValues("singlestoredb.management.base-url=" + this.api.baseUrl(),
				"singlestoredb.management.token=" + this.api.token(), "singlestoredb.management.retries=0");

	@Test
	void defaultConventionNamesAndTagsACall() {
		this.runner.run((context) -> context.getBean(ManagementClient.class).clusters().get(this.clusterId));
		assertThat(this.registry).hasSingleObservationThat()
			.hasNameEqualTo("singlestore.management.requests")
			.hasContextualNameEqualTo("GET /v2/clusters/{id}")
			.hasLowCardinalityKeyValue("method", "GET")
			.hasLowCardinalityKeyValue("uri", "/v2/clusters/{id}")
			.hasLowCardinalityKeyValue("status", "200")
			.hasKeyValuesCount(3);
	}

	@Test
	void callWithoutAReplyHasNoStatusAndRevealsNoValue() {
		this.api.inject(Fault.cutConnection().always());
		this.runner.run((context) -> assertThatExceptionOfType(ManagementException.class)
			.isThrownBy(() -> context.getBean(ManagementClient.class).clusters().get(this.clusterId)));
		assertThat(this.registry).hasSingleObservationThat()
			.hasLowCardinalityKeyValue("status", "NONE")
			.hasError()
			.satisfies((observed) -> assertThat(observed.toString()).doesNotContain(this.clusterId, this.api.token()));
	}

	@Test
	void conventionBeanWinsOverAGlobalOneAndSurvivesMutate() {
		this.registry.observationConfig().observationConvention(new GlobalConvention());
		this.runner.withBean(ManagementObservationConvention.class, TeamConvention::new)
			.run((context) -> context.getBean(ManagementClient.class).mutate().build().clusters().get(this.clusterId));
		assertThat(this.registry).hasSingleObservationThat()
			.hasNameEqualTo("cloud.calls")
			.hasLowCardinalityKeyValue("team", "data")
			.hasLowCardinalityKeyValue("status", "200");
	}

	@Test
	void globalConventionAppliesWithoutABean() {
		this.registry.observationConfig().observationConvention(new GlobalConvention());
		this.runner.run((context) -> context.getBean(ManagementClient.class).clusters().get(this.clusterId));
		assertThat(this.registry).hasSingleObservationThat().hasNameEqualTo("global.calls");
	}

	static class TeamConvention extends DefaultManagementObservationConvention {

		@Override
		public String getName() {
			return "cloud.calls";
		}

		@Override
		public KeyValues getLowCardinalityKeyValues(ManagementObservationContext context) {
			return super.getLowCardinalityKeyValues(context).and("team", "data");
		}

	}

	static class GlobalConvention extends DefaultManagementObservationConvention
			implements GlobalObservationConvention<ManagementObservationContext> {

		@Override
		public String getName() {
			return "global.calls";
		}

	}

}
