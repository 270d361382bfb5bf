package io.github.s2spring.sql;

import java.util.List;
import java.util.Map;

import javax.sql.DataSource;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.StringUtils;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.jdbc.FusionDataSource;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * SingleStore's own syntax on its way through Spring's named parameters and Fusion's
 * interception.
 */
class SelectFormsTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final RecordingDatabase recording = new RecordingDatabase(database,
			(sql) -> "SELECT 1" + ", ?".repeat(StringUtils.countOccurrencesOf(sql, "?")));

	private final DataSource dataSource = FusionDataSource.wrap(this.recording.dataSource,
			FusionRegistry.of(new SelectTarget()));

	private final JdbcClient client = SingleStoreTypes.create()
		.jdbcClient(new NamedParameterJdbcTemplate(this.dataSource));

	static List<String> forms() {
		return List.of("SELECT n, COUNT(*) FROM t WHERE id = :p GROUP BY ALL",
				"SELECT n FROM t WHERE id = :p ORDER BY n DESC NULLS FIRST",
				"SELECT COUNT(*) FROM t WITH (SAMPLE_RATIO = 0.5) WHERE id = :p",
				"SELECT n FROM t WHERE id = :p FOR UPDATE", "SELECT :p :> TEXT, :p:>DOUBLE, n:>TEXT FROM t LIMIT 1",
				"SELECT n !:> DATE, :p !:> DATE, (:p)!:>DATE FROM t LIMIT 1",
				"SELECT doc::name, doc::$name, doc::%n, doc::`name`::$x FROM t WHERE id=:p",
				"SELECT v <*> :v, v<*>:v, v <-> (:v :> VECTOR(2)) FROM t WHERE id = :p");
	}

	@ParameterizedTest
	@MethodSource("forms")
	void onlyTheParametersChange(String sql) {
		Map<String, Object> row = this.client.sql(sql).param("p", 7).param("v", 7).query().singleRow();
		assertThat(this.recording.received).containsExactly(sql.replaceAll("(?<!:):[pv]\\b", "?"));
		assertThat(row).containsValue(7);
	}

	@ParameterizedTest
	@MethodSource("forms")
	void nothingChangesInAPlainStatement(String sql) {
		new JdbcTemplate(this.dataSource).execute(sql);
		assertThat(this.recording.received).containsExactly(sql);
	}

	@Test
	void aCommandThatStartsWithSelectIsStillIntercepted() {
		assertThat(this.client.sql("SELECT TARGET :p").param("p", "x").query().listOfRows()).isEmpty();
		assertThat(this.recording.received).isEmpty();
	}

	@Test
	void aNameThatTouchesTheForcedCastNeedsBraces() {
		assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
			.isThrownBy(() -> this.client.sql("SELECT :p!:>DATE").param("p", 7).query().singleRow())
			.withMessageContaining("'p!'");
		this.client.sql("SELECT :{p}!:>DATE").param("p", 7).query().singleRow();
		assertThat(this.recording.last()).isEqualTo("SELECT ?!:>DATE");
	}

	@FusionGrammar("SELECT TARGET name;\nname = '<name>'")
	static class SelectTarget implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) {
			return FusionSQLResult.empty();
		}

	}

}
