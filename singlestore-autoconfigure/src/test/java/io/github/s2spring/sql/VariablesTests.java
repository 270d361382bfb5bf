package io.github.s2spring.sql;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

class VariablesTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate template = new JdbcTemplate(database.dataSource());

	private final SingleStoreOperations operations = SingleStoreOperations.create(this.template);

	@ParameterizedTest
	@CsvSource({ "DEFAULT,'',''", "GLOBAL,'GLOBAL ','GLOBAL '", "LOCAL,'LOCAL ','SESSION '",
			"CLUSTER,'CLUSTER ','CLUSTER '", "CLUSTER_GLOBAL,'CLUSTER GLOBAL ','CLUSTER GLOBAL '",
			"CLUSTER_LOCAL,'CLUSTER LOCAL ','CLUSTER SESSION '" })
	void everyScope(VariableScope scope, String show, String set) {
		RecordingDatabase recording = new RecordingDatabase(database,
				(sql) -> "SELECT 'axb' AS Variable_name, 'other' AS Value UNION SELECT 'a_b', 'TRUE'");
		Variables variables = recording.operations().variables(scope);
		assertThat(variables.get("A_b")).isEqualTo(true);
		assertThat(variables.toMap()).containsExactly(entry("axb", "other"), entry("a_b", true));
		variables.set("a_b", false);
		assertThat(recording.received).containsExactly("SHOW " + show + "VARIABLES LIKE 'A_b'",
				"SHOW " + show + "VARIABLES", "SET " + set + "a_b = 'OFF'");
	}

	@Test
	void readsWhatWasWrittenInTheSession() {
		this.template.setMaxRows(2);
		Variables local = this.operations.variables(VariableScope.LOCAL);
		Map<String, Object> all = this.operations.inSession((session) -> {
			local.set("foreign_key_checks", false);
			local.set("lock_wait_timeout", 12);
			local.set("default_master_connection", "it's; a\\b");
			assertThat(local.get("lock_wait_timeout", Integer.class)).isEqualTo(12);
			return local.toMap();
		});
		assertThat(all).contains(entry("foreign_key_checks", false), entry("lock_wait_timeout", "12"),
				entry("default_master_connection", "it's; a\\b"));
		assertThat(this.operations.variables(VariableScope.GLOBAL).get("foreign_key_checks")).isEqualTo(true);
	}

	@Test
	void refusesUnknownAmbiguousAndMalformedNames() {
		Variables variables = this.operations.variables(VariableScope.DEFAULT);
		assertThatExceptionOfType(EmptyResultDataAccessException.class).isThrownBy(() -> variables.get("autocommi_"))
			.withMessageContaining("no variable named autocommi_");
		assertThatIllegalArgumentException().isThrownBy(() -> variables.get("auto%"));
		assertThatIllegalArgumentException().isThrownBy(() -> variables.set("a = 1, b", 2));
		assertThatIllegalArgumentException().isThrownBy(() -> variables.set("a", List.of()));
		RecordingDatabase twice = new RecordingDatabase(database, (sql) -> "SELECT 'a', seq AS Value FROM seq_1_to_2");
		assertThatExceptionOfType(IncorrectResultSizeDataAccessException.class)
			.isThrownBy(() -> twice.operations().variables(VariableScope.CLUSTER).get("a"));
	}

	@Test
	void userVariablesShareOneConnectionWithTheApplicationsTemplate() {
		Map<String, String> all = this.operations.inSession((variables) -> {
			variables.set("pi", new BigDecimal("3.14"));
			variables.set("nothing", null);
			variables.selectInto(List.of("@a", "b"), "SELECT seq, ? FROM seq_1_to_9 WHERE seq = ? -- one", "it's", 7);
			assertThat(variables.get("A", Integer.class)).isEqualTo(7);
			assertThat(variables.get("nothing", String.class)).isNull();
			assertThat(this.template.queryForObject("SELECT @a * @pi", BigDecimal.class)).isEqualByComparingTo("21.98");
			return variables.toMap();
		});
		assertThat(all).containsOnly(entry("pi", "3.14"), entry("a", "7"), entry("b", "it's"));
	}

	@Test
	void theNextBorrowerSeesNoValuesEvenAfterAFailure() {
		try (HikariDataSource pool = new HikariDataSource()) {
			pool.setDataSource(database.dataSource());
			pool.setMaximumPoolSize(1);
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> SingleStoreOperations.create(pool).inSession((variables) -> {
					variables.set("secret", "x");
					variables.selectInto(List.of("many"), "SELECT seq FROM seq_1_to_2");
					return null;
				}))
				.withStackTraceContaining("more than one row");
			assertThat(new JdbcTemplate(pool).queryForObject("SELECT @secret", String.class)).isNull();
		}
	}

	@Test
	void aSessionJoinsATransactionAndMayHoldOne() {
		DataSource dataSource = this.template.getDataSource();
		TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
		Supplier<Long> id = () -> this.template.queryForObject("SELECT CONNECTION_ID()", Long.class);
		List<Long> joined = transaction
			.execute((status) -> List.of(id.get(), this.operations.inSession((variables) -> id.get()), id.get()));
		List<Long> held = this.operations
			.inSession((variables) -> List.of(id.get(), transaction.execute((status) -> id.get()), id.get()));
		assertThat(joined).containsOnly(joined.get(0));
		assertThat(held).containsOnly(held.get(0));
		assertThat(TransactionSynchronizationManager.hasResource(dataSource)).isFalse();
	}

	@Test
	void userVariablesEndWithTheCallbackAndNeedPlainNames() {
		UserVariables escaped = this.operations.inSession((variables) -> variables);
		assertThatIllegalStateException().isThrownBy(() -> escaped.set("a", 1)).withMessageContaining("inSession");
		assertThatIllegalArgumentException()
			.isThrownBy(() -> this.operations.inSession((variables) -> variables.get("@@version", String.class)))
			.withMessageContaining("'@@version' is not a variable name");
	}

}
