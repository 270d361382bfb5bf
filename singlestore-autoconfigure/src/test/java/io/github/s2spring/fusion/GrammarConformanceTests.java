package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class GrammarConformanceTests {

	private final JsonNode data = ParseCases.load();

	private final FusionRegistry registry = FusionRegistry.of();

	private final Map<String, FusionCommand> commands = new HashMap<>();

	private FusionParams params;

	@TestFactory
	Stream<DynamicTest> statements() {
		for (Map.Entry<String, JsonNode> grammar : this.data.get("grammars").properties()) {
			this.commands.put(grammar.getKey(),
					this.registry.register(TestHandler.of(grammar.getValue().asString(), (params, context) -> {
						this.params = params;
						return null;
					})));
		}
		return this.data.get("cases")
			.valueStream()
			.map((each) -> DynamicTest.dynamicTest(each.get("id").asString(), () -> check(each)));
	}

	@TestFactory
	Stream<DynamicTest> badGrammars() {
		return this.data.get("bad_grammars")
			.valueStream()
			.map((each) -> DynamicTest.dynamicTest(each.get("why").asString(),
					() -> assertThatExceptionOfType(FusionRegistrationException.class)
						.isThrownBy(() -> this.registry.register(TestHandler.of(each.get("grammar").asString())))
						.withMessageContaining("grammar line")));
	}

	private void check(JsonNode expected) throws SQLException {
		String sql = expected.get("sql").asString();
		if (expected.has("passthrough")) {
			assertThat(this.registry.route(sql)).isNull();
			return;
		}
		FusionCommand command = this.commands.get(expected.get("grammar").asString());
		assertThat(this.registry.route(sql)).isSameAs(command);
		if (expected.has("error")) {
			assertThatExceptionOfType(SQLSyntaxErrorException.class).isThrownBy(() -> this.registry.execute(sql))
				.withMessageContainingAll("line", "column", command.syntax());
			return;
		}
		this.registry.execute(sql);
		JsonNode actual = JsonMapper.shared().valueToTree(this.params.asMap());
		assertThat(actual.equals(GrammarConformanceTests::compareNumbersByValue, expected.get("params")))
			.as("%s should be %s", actual, expected.get("params"))
			.isTrue();
	}

	private static int compareNumbersByValue(JsonNode left, JsonNode right) {
		if (left.isNumber() && right.isNumber()) {
			return left.decimalValue().compareTo(right.decimalValue());
		}
		return left.equals(right) ? 0 : 1;
	}

}
