package io.github.s2spring.fusion;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

class FusionRegistryTests {

	@Test
	void registersAndRemovesAtRunTime() throws SQLException {
		FusionRegistry registry = FusionRegistry.of(TestHandler.of("ECHO TEXT TWICE;"));
		registry.register(TestHandler.ECHO);
		assertThat(registry.commands()).extracting(FusionCommand::key).containsExactly("ECHO TEXT", "ECHO TEXT TWICE");
		assertThat(registry.execute("echo text ?", "hi").rows()).containsExactly(List.of("hi"));
		assertThat(registry.remove("echo  text")).isTrue();
		assertThat(registry.remove("ECHO TEXT")).isFalse();
		assertThat(registry.find("ECHO TEXT hi")).isEmpty();
		assertThat(registry.find("ECHO TEXT TWICE")).isPresent();
	}

	@Test
	void keyIsTakenUnlessTheHandlerReplaces() throws SQLException {
		FusionRegistry registry = FusionRegistry.of(TestHandler.ECHO);
		TestHandler other = TestHandler.of("ECHO TEXT;", (params, context) -> TestHandler.column("other"));
		assertThatExceptionOfType(FusionRegistrationException.class).isThrownBy(() -> registry.register(other))
			.withMessageContaining("already declared");
		registry.register(other.replacing());
		assertThat(registry.execute("ECHO TEXT").rows()).containsExactly(List.of("other"));
	}

	@Test
	void handlerMustNameOnlyItsOwnRules() {
		assertThatExceptionOfType(FusionRegistrationException.class)
			.isThrownBy(() -> FusionRegistry.of(TestHandler.ECHO.hiding("txt")))
			.withMessageContainingAll("'txt'", "[text]");
		assertThatExceptionOfType(FusionRegistrationException.class)
			.isThrownBy(() -> FusionRegistry.of((params, context) -> null))
			.withMessageContaining("@FusionGrammar");
	}

	@Test
	void aLongerNameIsNotTheLastKeywordOfAKey() throws SQLException {
		FusionRegistry registry = FusionRegistry.builder()
			.allow(List.of("RUN SAFELY", "USE"))
			.build(TestHandler.of("RUN <statement>;"), TestHandler.of("RUN SAFELY <statement>;"),
					TestHandler.of("USE <statement>;"));
		registry.execute("RUN SAFELY $x");
		assertThatExceptionOfType(SQLException.class).isThrownBy(() -> registry.execute("RUN SAFELY$x"))
			.withMessageStartingWith("RUN is refused");
		assertThat(registry.route("RUN€")).isNull();
		assertThat(registry.route("USE $a€😀;")).isNull();
	}

	@Test
	void masksAreNotMaskedAgain() {
		TestHandler handler = TestHandler.throwing("LOG IN keys;\nkeys = '<key>',...",
				new IllegalStateException("bad: *"));
		assertThatExceptionOfType(SQLException.class)
			.isThrownBy(() -> FusionRegistry.of(handler.hiding("keys")).execute("LOG IN '*', '*', '*'"))
			.withMessage("bad: ******");
	}

	@Test
	void aSecretAtTheEndOfALongChainOfFailuresIsFound() {
		SQLException failure = new SQLException("hunter2");
		for (int i = 0; i < 30_000; i++) {
			SQLException earlier = new SQLException("no");
			earlier.setNextException(failure);
			failure = earlier;
		}
		FusionRegistry registry = FusionRegistry
			.of(TestHandler.throwing("LOG IN key;\nkey = '<key>'", failure).hiding("key"));
		assertThatExceptionOfType(SQLException.class).isThrownBy(() -> registry.execute("LOG IN hunter2"))
			.matches((scrubbed) -> scrubbed.getNextException() == null);
	}

	@Test
	void progressReachesListeners() throws SQLException {
		List<String> reports = new ArrayList<>();
		FusionRegistry.builder()
			.progressListener((command, activity, done, total) -> reports
				.add(command + " " + activity + " " + done + "/" + total))
			.build(TestHandler.of("GO;", (params, context) -> {
				context.progress("walking", 1, 2);
				return null;
			}))
			.execute("GO");
		assertThat(reports).containsExactly("GO walking 1/2");
	}

	@Test
	void secretsStayOutOfMessagesCausesAndToString() throws SQLException {
		String grammar = "LOG IN login;\nlogin = user password\nuser = '<user>'\npassword = '<password>'";
		assertThat(TestHandler.of(grammar).hiding("password").paramsOf("LOG IN ann ?", "hunter2"))
			.hasToString("{login={user=ann, password=******}}");
		TestHandler failing = TestHandler.throwing(grammar,
				new IllegalStateException("no", new IOException("hunter2 is wrong")));
		TestHandler refusing = TestHandler.of(grammar).validating(Map.of("password", (value) -> {
			throw new IllegalArgumentException(value + " is weak");
		}));
		for (TestHandler handler : List.of(failing, refusing)) {
			Throwable failure = catchThrowable(
					() -> FusionRegistry.of(handler.hiding("password")).execute("LOG IN ann 'hunter2'"));
			assertThat(failure).isInstanceOf(SQLException.class).hasNoCause().message().isIn("no", "****** is weak");
		}
	}

}
