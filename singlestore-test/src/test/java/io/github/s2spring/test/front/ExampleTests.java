package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Runs the examples of each rule with each client.
 */
class ExampleTests {

	@ParameterizedTest(name = "{0}, {1}")
	@MethodSource
	void example(SqlExample example, DriverAndProtocol client) throws SQLException {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				Connection connection = client.connect(database)) {
			for (SqlExample.Step step : example.steps()) {
				String first = step.expected().isEmpty() ? "" : step.expected().get(0);
				if (first.startsWith("!")) {
					assertFails(client, connection, step.sql(), first);
				}
				else {
					assertThat(client.run(connection, step.sql())).as(step.sql())
						.isEqualTo(step.expected()
							.stream()
							.map((row) -> row.substring(2).replace("{database}", database.name()))
							.toList());
				}
			}
		}
	}

	static Stream<Arguments> example() {
		return SqlExample.all()
			.stream()
			.flatMap((example) -> Stream.of(DriverAndProtocol.values()).map((client) -> Arguments.of(example, client)));
	}

	private static void assertFails(DriverAndProtocol client, Connection connection, String sql, String expected) {
		String[] advice = expected.startsWith("!!")
				? new String[] { "embedded server", "@RequiresSingleStore", "SINGLESTOREDB_URL" } : new String[] { "" };
		assertThatExceptionOfType(SQLException.class).as(sql)
			.isThrownBy(() -> client.run(connection, sql))
			.withMessageContaining(expected.replaceFirst("!+ ", ""))
			.withMessageContainingAll(advice);
	}

}
