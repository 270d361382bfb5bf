package io.github.s2spring.fusion.grammar;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.core.io.ClassPathResource;

import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.functions.ExternalFunctionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionRegistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

/**
 * Every statement that a released command took still reaches that command and parses. The
 * file holds the grammars as they were released: add to it, but do not edit it.
 */
class ReleasedCommandTests {

	@TestFactory
	Stream<DynamicTest> releasedSyntaxIsStillAccepted() throws IOException {
		AtomicReference<FusionRegistry> registry = new AtomicReference<>();
		FusionContexts.on(FusionContexts.NO_DATABASE)
			.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class,
					BuiltInCommandsAutoConfiguration.class, ExternalFunctionAutoConfiguration.class))
			.withPropertyValues("singlestoredb.fusion.enable-hidden=true", "singlestoredb.ext-func.enabled=true",
					"singlestoredb.ext-func.port=0", "singlestoredb.management.base-url=http://127.0.0.1:1")
			.run((context) -> registry.set(context.getBean(FusionRegistry.class)));
		String released = new ClassPathResource("released/grammars.txt").getContentAsString(StandardCharsets.UTF_8);
		return Stream.of(released.split("\\R\\R"))
			.map((text) -> DynamicTest.dynamicTest(Grammar.keyOf(text), () -> assertAccepted(text, registry.get())));
	}

	private static void assertAccepted(String text, FusionRegistry registry) {
		Grammar released = Grammar.compile(text, GrammarLimits.DEFAULT);
		FusionCommand command = registry.find(released.key()).orElseThrow();
		Grammar current = Grammar.compile(command.grammar(), GrammarLimits.DEFAULT);
		Random random = new Random(released.key().hashCode());
		for (int i = 0; i < 200; i++) {
			StatementGenerator made = new StatementGenerator(released, random);
			String sql = made.sql.toString();
			assertThat(registry.route(sql)).as(sql).isSameAs(command);
			assertThatNoException().as(sql).isThrownBy(() -> current.parse(sql, made.bound));
		}
	}

}
