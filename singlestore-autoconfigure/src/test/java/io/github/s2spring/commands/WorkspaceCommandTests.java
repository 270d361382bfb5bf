package io.github.s2spring.commands;

import java.sql.SQLException;

import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.BadSqlGrammarException;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class WorkspaceCommandTests extends WorldTestCase {

	private static final String UNKNOWN = "00000000-0000-4000-8000-00000000dead";

	private static final String LEDGER = "138569cd-3ec1-42b1-8b9c-d26508994ccd";

	@ParameterizedTest
	@ValueSource(strings = { "DROP WORKSPACE %s 'nobody'", "DROP WORKSPACE %s 'Reporting'",
			"DROP WORKSPACE %s 'reporting' IN GROUP 'nowhere'", "DROP WORKSPACE %s ID '" + UNKNOWN + "'",
			"DROP WORKSPACE %s ID '" + LEDGER + "' IN GROUP ID '" + UNKNOWN + "'",
			"DROP WORKSPACE %s ID 'cde3a992-1e10-4031-a0d3-25b555879edc' WAIT ON TERMINATED",
			"DROP WORKSPACE GROUP %s 'legacy'", "DROP WORKSPACE GROUP %s ID 'fb99f492-f9cf-447d-9398-cf64e91ce35f'" })
	void missingOrTerminatedIsAnErrorOnlyWithoutIfExists(String sql) {
		assertThat(app.failure(BadSqlGrammarException.class, sql.formatted("")).getSQLState()).isEqualTo("42704");
		app.execute(sql.formatted("IF EXISTS"));
		assertThat(changes()).isEmpty();
	}

	@Test
	void ifExistsHidesNeitherAmbiguityNorTheWrongGroup() {
		app.refuses("DROP WORKSPACE GROUP IF EXISTS 'sandbox'",
				"f16f415d-6472-4746-9cc4-53f9c423ee9f, dc1b5866-b3ef-4577-b317-180ade239521");
		app.refuses("DROP WORKSPACE IF EXISTS ID '" + LEDGER + "' IN GROUP 'analytics'", "not in 'analytics'");
		assertThat(changes()).isEmpty();
	}

	@Test
	void defaultGroupIsNotCheckedAgainstAnId() {
		app.execute("SUSPEND WORKSPACE ID ?", LEDGER);
		assertThat(changes()).containsExactly("POST suspend");
	}

	@ParameterizedTest
	@CsvSource({ "90 seconds with type scheduled, 90, SCHEDULED", "2 Hours WITH TYPE Idle, 7200, IDLE",
			"3 DAYS WITH TYPE IDLE, 259200, IDLE", "0 MINUTES WITH TYPE DISABLED, 0, DISABLED" })
	void autoSuspendIsSentInSeconds(String clause, int seconds, String type) {
		app.execute("CREATE WORKSPACE w WITH SIZE 'S-0' AUTO SUSPEND AFTER " + clause);
		assertThat(sent("/autoSuspend"))
			.isEqualTo(json("{'suspendAfterSeconds': %d, 'suspendType': '%s'}".formatted(seconds, type)));
	}

	@ParameterizedTest
	@ValueSource(strings = { "-1", "9223372036854775807" })
	void impossibleTimeIsRefused(String amount) {
		app.refuses("CREATE WORKSPACE w WITH SIZE 'S-0' AUTO SUSPEND AFTER " + amount + " DAYS WITH TYPE IDLE", amount);
		assertThat(changes()).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "6", "sat:23", "6:23:00", "7:0", "0:24", "-1:3" })
	void badUpdateWindowIsRefused(String window) {
		app.refuses("CREATE WORKSPACE GROUP g IN REGION ID r WITH UPDATE WINDOW '" + window + "'", "update window");
		assertThat(changes()).isEmpty();
	}

	@Test
	void updateWindowKeepsZeros() {
		app.execute("CREATE WORKSPACE GROUP g IN REGION ID r WITH UPDATE WINDOW '0:00'");
		assertThat(sent("/updateWindow")).isEqualTo(json("{'day': 0, 'hour': 0}"));
	}

	@Test
	void generatedPasswordIsAnnouncedButNotLogged(CapturedOutput output) {
		app.execute("CREATE WORKSPACE GROUP g IN REGION 'Arden West 2' WITH PASSWORD ?", "too-weak");
		assertThat(output).contains("The service chose the admin password").doesNotContain("Made-Up-Pw", "too-weak");
	}

	@Test
	void passwordThatTheServiceRepeatsIsMasked() {
		api.route("POST /v1/workspaceGroups", "{\"$status\": 400, \"$text\": \"bad password hunter2!\"}");
		SQLException failure = app.failure(DataIntegrityViolationException.class,
				"CREATE WORKSPACE GROUP g IN REGION ID r WITH PASSWORD ?", "hunter2!");
		assertThat(Throwables.getStackTrace(failure)).contains("bad password").doesNotContain("hunter2");
	}

}
