package io.github.s2spring.test.front;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import io.github.s2spring.test.internal.dialect.ClientScript;
import io.github.s2spring.test.internal.dialect.ClientSession;
import io.github.s2spring.test.internal.dialect.EngineConnection;
import io.github.s2spring.test.internal.dialect.ServerState;
import io.github.s2spring.test.internal.dialect.SqlError;
import io.github.s2spring.test.internal.dialect.StatementPlan;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A Jazzer target. Whatever the text, translating it gives a plan or an SQL error, and
 * the plan's SQL is bytes again. It bypasses the socket, to try more inputs.
 */
public final class TranslatorFuzzer {

	private static final String SCHEMA = "CREATE TABLE t (id INT PRIMARY KEY, v VECTOR(2), j JSON, b BSON, "
			+ "at DATETIME SERIES TIMESTAMP, c AS id + 1 PERSISTED INT)";

	private TranslatorFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] input) {
		ClientSession session = new ServerState(() -> true, true).open(1, Map.of(), new AgreeableEngine());
		session.use("d");
		session.setStatus(false, true, false);
		ClientScript script = session.script(SCHEMA + ";" + new String(input, StandardCharsets.ISO_8859_1), true);
		try {
			while (script.hasNext()) {
				StatementPlan plan = script.next();
				assertThat(plan.sql().chars().max().orElse(0)).isLessThan(256);
				plan.start();
				plan.resultType(0, "v", "d", "", "v");
				plan.succeeded();
			}
		}
		catch (SqlError ex) {
			assertThat(ex.getMessage()).isNotBlank();
		}
	}

	private static final class AgreeableEngine implements EngineConnection {

		@Override
		public List<String> run(String sql) {
			return List.of("v");
		}

		@Override
		public void checkConnected() {
			throw new SqlError(1317, "70100", "No other reader will come");
		}

	}

}
