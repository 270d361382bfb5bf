package io.github.s2spring.autoconfigure.fusion;

import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.fusion.FusionProgressListener;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * A {@link FusionRegistry} bean of the application's takes the place of ours.
 */
class OwnRegistryTests {

	private final ApplicationContextRunner runner = FusionContexts.withEcho(FusionContexts.NO_DATABASE);

	@Test
	void isFilledWithTheBeansAndKeepsItsOwnCommands() {
		SQLHandler own = TestHandler.of("SHOW FUSION COMMANDS;", (params, context) -> TestHandler.column("own"));
		this.runner.withBean(FusionRegistry.class, () -> FusionRegistry.of(own, TestHandler.ECHO)).run((context) -> {
			assertThat(context).hasSingleBean(FusionRegistry.class);
			assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
			assertThat(FusionContexts.query(context, "SHOW FUSION COMMANDS")).isEqualTo("own");
			assertThat(context.getBean(FusionRegistry.class).find("SHOW FUSION HELP FOR")).isPresent();
		});
	}

	@Test
	void keepsItsFencesAndGetsThoseOfThePropertiesAndTheListeners() {
		List<String> heard = new ArrayList<>();
		SQLHandler work = TestHandler.of("DO WORK;", (params, context) -> {
			context.progress("working", 1, 2);
			return null;
		});
		this.runner.withPropertyValues("singlestoredb.fusion.deny=ECHO")
			.withBean(FusionRegistry.class, () -> FusionRegistry.builder().deny(List.of("SHOW")).build(work))
			.withBean(FusionProgressListener.class, () -> (command, activity, done, total) -> heard.add(activity))
			.run((context) -> {
				for (String sql : List.of("ECHO TEXT a", "SHOW FUSION COMMANDS")) {
					assertThatExceptionOfType(PermissionDeniedDataAccessException.class)
						.isThrownBy(() -> FusionContexts.query(context, sql));
				}
				context.getBean(JdbcTemplate.class).execute("DO WORK");
				assertThat(heard).containsExactly("working");
			});
	}

	@Test
	void servesSqlThatRunsDuringStartUp() {
		this.runner.withBean(FusionRegistry.class, () -> FusionRegistry.of())
			.withBean(EarlyUser.class)
			.run((context) -> assertThat(context.getBean(EarlyUser.class).answer).isEqualTo("early"));
	}

	@Test
	void ofSeveralOnlyThePrimaryIsFilled() {
		this.runner.withBean("first", FusionRegistry.class, () -> FusionRegistry.of(), (bean) -> bean.setPrimary(true))
			.withBean("second", FusionRegistry.class, () -> FusionRegistry.of(), (bean) -> bean.setPrimary(false))
			.run((context) -> {
				assertThat(FusionContexts.query(context, "ECHO TEXT a")).isEqualTo("a");
				assertThat(context.getBean("second", FusionRegistry.class).commands()).isEmpty();
			});
	}

	static class EarlyUser {

		private final String answer;

		EarlyUser(JdbcTemplate jdbc) {
			this.answer = jdbc.queryForObject("ECHO TEXT early", String.class);
		}

	}

}
