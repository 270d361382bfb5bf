package io.github.s2spring.autoconfigure;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.mock.env.MockEnvironment;

import static org.assertj.core.api.Assertions.assertThat;

class SingleStoreBinderTests {

	private final ApplicationContextRunner runner = new ApplicationContextRunner().withUserConfiguration(Config.class);

	@ParameterizedTest
	@CsvSource({ "1,true", "Y,true", "t,true", "Enable,true", "ENABLED,true", "0,false", "n,false", "F,false",
			"disable,false", "disabled,false" })
	void readsThePythonClientsSwitches(String text, boolean expected) {
		this.runner
			.withInitializer(
					EnvironmentVariables.of("SINGLESTOREDB_EXT_THING_ENABLED=" + text, "SINGLESTOREDB_BEAN_ON=" + text))
			.run((context) -> {
				assertThat(context.getBean(Thing.class).enabled()).isEqualTo(expected);
				assertThat(context.getBean(Mutable.class).on).isEqualTo(expected);
				assertThat(context.containsBean("switched")).isEqualTo(expected);
			});
	}

	@Test
	void readsVariablesWithoutUnderscores() {
		this.runner
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDBEXTTHINGENABLED=y",
					"SINGLESTOREDBEXTTHINGINNERPARTMAXSIZE=7"))
			.run((context) -> {
				assertThat(context.getBean(Thing.class).innerPart().maxSize()).isEqualTo(7);
				assertThat(context).hasBean("switched");
			});
	}

	@Test
	void readsNestedListAndMapVariables() {
		this.runner
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_EXT_THING_INNER_PART_MAX_SIZE=7",
					"SINGLESTOREDB_EXT_THING_NAMES=a,b", "SINGLESTOREDB_EXTTHING_TAGS_TEAM=red"))
			.run((context) -> {
				Thing thing = context.getBean(Thing.class);
				assertThat(thing.innerPart().maxSize()).isEqualTo(7);
				assertThat(thing.names()).containsExactly("a", "b");
				assertThat(thing.tags()).isEqualTo(Map.of("team", "red"));
			});
	}

	@Test
	void emptyVariableLetsLowerSourcesAndDefaultsCount() {
		this.runner
			.withPropertyValues("singlestoredb.ext-thing.enabled=true", "singlestoredb.ext-thing.names=${other.name}",
					"other.name=kept")
			.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_EXT_THING_ENABLED=",
					"SINGLESTOREDB_EXT_THING_NAMES=", "SINGLESTOREDB_EXT_THING_INNER_PART_MAX_SIZE="))
			.run((context) -> {
				assertThat(context.getBean(Thing.class).names()).containsExactly("kept");
				assertThat(context.getBean(Thing.class).innerPart().maxSize()).isEqualTo(3);
				assertThat(context).hasBean("switched");
			});
	}

	@Test
	void otherPrefixesAreBoundAsBefore() {
		this.runner.withPropertyValues("other.name=file")
			.withInitializer(EnvironmentVariables.of("OTHER_NAME="))
			.run((context) -> assertThat(context.getBean(Other.class).name()).isEmpty());
		this.runner.withPropertyValues("other.on=enabled").run((context) -> assertThat(context).hasFailed());
	}

	@Test
	void badSwitchNamesTheProperty() {
		this.runner.withPropertyValues("singlestoredb.ext-thing.enabled=maybe")
			.run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("singlestoredb.ext-thing.enabled")
				.hasStackTraceContaining("expected true or false"));
	}

	@Test
	void failureHidesSecrets() {
		this.runner.withInitializer(EnvironmentVariables.of("SINGLESTOREDB_EXT_THING_URL=https://app:hunter 2@host"))
			.run((context) -> {
				StringWriter trace = new StringWriter();
				context.getStartupFailure().printStackTrace(new PrintWriter(trace));
				assertThat(trace.toString()).contains("singlestoredb.ext-thing.url").doesNotContain("hunter");
				assertThat(context.getStartupFailure().getCause()).isInstanceOfSatisfying(BindException.class,
						(ex) -> assertThat(ex.getProperty()).isNull());
				assertThat(new InvalidSettingFailureAnalyzer().analyze(context.getStartupFailure()).getAction())
					.contains("SINGLESTOREDB_EXT_THING_URL");
			});
	}

	@Test
	void bindsFromAnotherBindersSources() {
		MockEnvironment environment = new MockEnvironment().withProperty("singlestoredb.ext-thing.enabled", "${flag}")
			.withProperty("flag", "enabled");
		assertThat(SingleStoreBinder.of(Binder.get(environment))
			.bindOrCreate("singlestoredb.ext-thing", Thing.class)
			.enabled()).isTrue();
	}

	@Test
	void readsBareDecimalsAsSeconds() {
		MockEnvironment environment = new MockEnvironment().withProperty("singlestoredb.a", "0.5")
			.withProperty("singlestoredb.b", 1.25)
			.withProperty("singlestoredb.c", "2m");
		assertThat(Stream.of("a", "b", "c")
			.map((name) -> SingleStoreBinder.of(environment)
				.bind("singlestoredb." + name, Duration.class)
				.get()
				.toMillis()))
			.containsExactly(500L, 1250L, 120_000L);
	}

	@Test
	void readsYamlNumbersAsSwitches() {
		MockEnvironment environment = new MockEnvironment().withProperty("singlestoredb.on", 1);
		assertThat(SingleStoreBinder.of(environment).bind("singlestoredb.on", Boolean.class).get()).isTrue();
	}

	@Configuration(proxyBeanMethods = false)
	@Import(SingleStoreBindAdvisor.class)
	@EnableConfigurationProperties({ Thing.class, Mutable.class, Other.class })
	static class Config {

		@Bean
		@ConditionalOnSwitch("singlestoredb.ext-thing.enabled")
		String switched() {
			return "on";
		}

	}

	@ConfigurationProperties("singlestoredb.ext-thing")
	record Thing(boolean enabled, Charset url, List<String> names, Map<String, String> tags,
			@DefaultValue Part innerPart) {
	}

	record Part(@DefaultValue("3") int maxSize) {
	}

	@ConfigurationProperties("singlestoredb.bean")
	static class Mutable {

		private Boolean on;

		void setOn(Boolean on) {
			this.on = on;
		}

	}

	@ConfigurationProperties("other")
	record Other(String name, boolean on) {
	}

}
