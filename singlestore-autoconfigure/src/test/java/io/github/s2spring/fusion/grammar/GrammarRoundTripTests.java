package io.github.s2spring.fusion.grammar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.autoconfigure.AutoConfigurations;

import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.ParseCases;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Statements made from a grammar parse back to the values they were made from.
 */
class GrammarRoundTripTests {

	@TestFactory
	Stream<DynamicTest> conformanceAndBuiltInGrammars() {
		List<String> grammars = new ArrayList<>(ParseCases.grammars());
		FusionContexts.on(FusionContexts.NO_DATABASE)
			.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class,
					BuiltInCommandsAutoConfiguration.class))
			.withPropertyValues("singlestoredb.fusion.enable-hidden=true",
					"singlestoredb.management.base-url=http://127.0.0.1:1")
			.run((context) -> context.getBean(FusionRegistry.class)
				.commands()
				.forEach((command) -> grammars.add(command.grammar())));
		assertThat(grammars).hasSizeGreaterThan(80);
		return grammars.stream().map((text) -> DynamicTest.dynamicTest(Grammar.keyOf(text), () -> roundTrip(text)));
	}

	private static void roundTrip(String text) {
		Grammar grammar = Grammar.compile(text, GrammarLimits.DEFAULT);
		assertThat(Grammar.keyOf(text)).isEqualTo(grammar.key());
		Random random = new Random(grammar.key().hashCode());
		for (int i = 0; i < 100; i++) {
			StatementGenerator made = new StatementGenerator(grammar, random);
			String sql = made.sql.toString();
			Map<String, Object> parameters = grammar.parse(sql, made.bound).parameters(Map.of()).asMap();
			List<Object> found = new ArrayList<>();
			parameters.forEach((key, value) -> collect("/" + key, value, found));
			assertThat(found).as(sql).containsSubsequence(made.values.isEmpty() ? found : made.values);
			if (!grammar.ruleNames().contains("statement")) {
				assertThat(PlaceholderValues.countPlaceholders(sql)).as(sql).isEqualTo(made.bound.size());
			}
		}
	}

	/**
	 * Lists every value at any depth, in order, with the rules that hold it.
	 */
	private static void collect(String path, Object value, List<Object> found) {
		found.add(Arrays.asList(path, value));
		if (value instanceof RuleValues entries) {
			entries.forEach((key, inner) -> collect(path + "/" + key, inner, found));
		}
		else if (value instanceof List<?> items) {
			items.forEach((item) -> collect(path, item, found));
		}
		else if (value instanceof Map<?, ?> orderBy && orderBy.containsKey("by")) {
			collect(path, orderBy.get("by"), found);
		}
	}

}
