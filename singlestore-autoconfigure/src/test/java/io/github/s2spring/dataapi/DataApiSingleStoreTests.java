package io.github.s2spring.dataapi;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Collections;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;

import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The driver against a real server's Data API, on the port that
 * {@code SINGLESTOREDB_HTTP_PORT} names: 443 means https.
 */
@RequiresSingleStore
@EnabledIfEnvironmentVariable(named = "SINGLESTOREDB_HTTP_PORT", matches = "\\d+")
class DataApiSingleStoreTests {

	@Test
	void valuesKeysAndErrorsSurviveTheTrip(TestDatabase database) {
		String port = System.getenv("SINGLESTOREDB_HTTP_PORT");
		String url = "jdbc:singlestore-" + (port.equals("443") ? "https" : "http") + "://" + database.host() + ":"
				+ port + "/" + database.name();
		JdbcTemplate http = new JdbcTemplate(new DriverManagerDataSource(url, database.user(), database.password()));
		http.execute(
				"CREATE TABLE t (id BIGINT AUTO_INCREMENT PRIMARY KEY, big BIGINT, n DECIMAL(40,10), s TEXT, b BLOB, at DATETIME(6), j JSON)");
		Object[] values = { Long.MAX_VALUE - 1, new BigDecimal("123456789012345678901234567890.0123456789"),
				"it's \\ ?", new byte[] { 0, -1 }, LocalDateTime.of(2026, 3, 4, 8, 15, 30, 120_000), "{\"a\":[1,2]}" };
		String insert = "INSERT INTO t (big, n, s, b, at, j) VALUES (?, ?, ?, ?, ?, ?)";
		KeyHolder keys = new GeneratedKeyHolder();
		JdbcClient.create(http).sql(insert).params(values).update(keys);
		assertThat(http.batchUpdate(insert, Collections.nCopies(3, values))).containsExactly(1, 1, 1);
		assertThat(http.queryForMap("SELECT big, n, s, b, at, j FROM t WHERE id = ?", keys.getKey()).values().toArray())
			.containsExactly(values);
		assertThat(http.queryForObject("SELECT CONCAT('?', ?)", String.class, "x")).isEqualTo("?x");
		assertThatExceptionOfType(DuplicateKeyException.class)
			.isThrownBy(() -> http.update("INSERT INTO t (id) VALUES (?)", keys.getKey()));
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(() -> http.queryForList("SELECT * FROM nowhere"));
	}

}
