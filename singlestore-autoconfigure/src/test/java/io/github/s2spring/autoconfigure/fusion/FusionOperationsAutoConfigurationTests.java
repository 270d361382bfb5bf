package io.github.s2spring.autoconfigure.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import io.micrometer.common.KeyValues;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.FusionCommandEvent;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.fusion.observation.DefaultFusionObservationConvention;
import io.github.s2spring.fusion.observation.FusionObservationContext;
import io.github.s2spring.fusion.observation.FusionObservationConvention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

class FusionOperationsAutoConfigurationTests {

	private final ApplicationContextRunner runner = FusionContexts.withEcho(FusionContexts.NO_DATABASE)
		.withBean("login", SQLHandler.class,
				() -> TestHandler
					.throwing("LOG IN name password;\nname = '<n>'\npassword = '<p>'",
							new IllegalArgumentException("hunter2 is wrong"))
					.hiding("password"));

	@Test
	void commandsThatChangeSomethingArePublished() {
		this.runner.withBean(Audit.class).run((context) -> {
			FusionContexts.query(context, "SHOW FUSION HELP FOR 'ECHO TEXT'");
			assertThatRuntimeException().isThrownBy(() -> FusionContexts.query(context, "LOG IN ann ?", "hunter2"));
			assertThat(FusionContexts.query(context, "ECHO TEXT 'listener fails'")).isEqualTo("listener fails");
			List<FusionCommandEvent> events = context.getBean(Audit.class).events;
			assertThat(events).extracting(FusionCommandEvent::parameters)
				.containsExactly(Map.of("text", "start-up"), Map.of("name", "ann", "password", "******"),
						Map.of("text", "listener fails"));
			assertThat(events).extracting((event) -> event.failure() != null).containsExactly(false, true, false);
			assertThat(events.toString()).contains("LOG IN").doesNotContain("hunter2");
		});
	}

	@Test
	void commandsAreObservedWithoutTheirValues() {
		TestObservationRegistry observations = TestObservationRegistry.create();
		this.runner.withBean(ObservationRegistry.class, () -> observations).run((context) -> {
			FusionContexts.query(context, "ECHO TEXT value");
			assertThatRuntimeException().isThrownBy(() -> FusionContexts.query(context, "LOG IN ann hunter2"));
			assertThat(observations).hasHandledContextsThatSatisfy((all) -> assertThat(all)
				.extracting((each) -> each.getName() + each.getAllKeyValues() + (each.getError() != null))
				.containsExactly(
						"singlestore.fusion.command[keyValue(command=ECHO TEXT),keyValue(sqlstate=00000)]false",
						"singlestore.fusion.command[keyValue(command=LOG IN),keyValue(sqlstate=22023)]true"));
		});
	}

	@Test
	void aConventionBeanRenamesAndTagsObservations() {
		TestObservationRegistry observations = TestObservationRegistry.create();
		FusionObservationConvention convention = new DefaultFusionObservationConvention() {

			@Override
			public String getName() {
				return "commands";
			}

			@Override
			public KeyValues getHighCardinalityKeyValues(FusionObservationContext context) {
				return KeyValues.of("password", String.valueOf(context.getParameters().get("password")));
			}

		};
		this.runner.withBean(ObservationRegistry.class, () -> observations)
			.withBean(FusionObservationConvention.class, () -> convention)
			.run((context) -> {
				assertThatRuntimeException().isThrownBy(() -> FusionContexts.query(context, "LOG IN ann hunter2"));
				assertThat(observations).hasSingleObservationThat()
					.hasNameEqualTo("commands")
					.hasContextualNameEqualTo("LOG IN")
					.hasLowCardinalityKeyValue("sqlstate", "22023")
					.hasHighCardinalityKeyValue("password", "******");
			});
	}

	@Test
	void endpointListsCommandsBeansAndFences() {
		this.runner
			.withPropertyValues("management.endpoints.web.exposure.include=fusion", "singlestoredb.fusion.deny=LOG")
			.run((context) -> assertThat(context.getBean(FusionEndpoint.class).commands().commands()).contains(
					new FusionEndpoint.Command("ECHO TEXT", "echo", false, false, "ECHO TEXT '<text>';"),
					new FusionEndpoint.Command("LOG IN", "login", false, true, "LOG IN '<n>' '<p>';")));
	}

	@Test
	void endpointNeedsExposureAndActuator() {
		this.runner.run((context) -> assertThat(context).doesNotHaveBean(FusionEndpoint.class));
		this.runner.withPropertyValues("management.endpoints.web.exposure.include=fusion")
			.withClassLoader(new FilteredClassLoader("org.springframework.boot.actuate"))
			.run((context) -> assertThat(context).hasNotFailed().doesNotHaveBean("fusionEndpoint"));
	}

	static class Audit {

		final List<FusionCommandEvent> events = new ArrayList<>();

		Audit(JdbcTemplate jdbc) {
			jdbc.execute("ECHO TEXT 'start-up'");
		}

		@EventListener
		void record(FusionCommandEvent event) {
			this.events.add(event);
			if (event.parameters().containsValue("listener fails")) {
				throw new IllegalStateException("The audit log is full");
			}
		}

	}

}
