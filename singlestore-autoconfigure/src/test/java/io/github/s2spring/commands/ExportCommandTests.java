package io.github.s2spring.commands;

import java.sql.SQLException;

import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.DataIntegrityViolationException;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class ExportCommandTests extends WorldTestCase {

	private static final String START = "START EXPORT FROM sales.orders CATALOG LINK ";

	private static final String INCREMENTAL = "START INCREMENTAL EXPORT FROM sales.orders CATALOG LINK ";

	@Test
	void placesMayBeEmpty() {
		app.execute(START);
		assertThat(sent("")).isEqualTo(json(
				"{'databaseName': 'sales', 'tableName': 'orders', 'catalogInfo': {}, 'storageInfo': {'provider': 'S3'}}"));
	}

	@Test
	void credentialsWinOverConfig() {
		app.execute("START EXPORT FROM a.b CATALOG CREDENTIALS ? CONFIG ? LINK", "{\"k\": 2}",
				"{\"k\": 1, \"c\": [3]}");
		assertThat(sent("/catalogInfo")).isEqualTo(json("{'k': 2, 'c': [3]}"));
	}

	@Test
	void aNumberBeyondADoubleStaysANumber() {
		app.execute(START + "PROPERTIES ?", "{\"k\": 1e400}");
		assertThat(sent("/properties/k").isNumber()).isTrue();
	}

	@Test
	void sortKeysTakeEverySpelling() {
		app.execute(START + "ORDER BY year(a) ascending nulls_last, Bucket(`b c`, 8) DESCENDING, VOID(d.e) ASC");
		assertThat(sent("/sortOrderSpec/keys")).isEqualTo(json("""
				[{'transform': 'year', 'name': 'a', 'direction': 'ascending', 'null_order': 'nulls_last'},
				{'transform': 'bucket[8]', 'name': 'b c', 'direction': 'descending', 'null_order': 'nulls_first'},
				{'transform': 'void', 'name': 'd.e', 'direction': 'ascending', 'null_order': 'nulls_first'}]
				"""));
	}

	@Test
	void refreshIntervalIsOptional() {
		app.execute(INCREMENTAL);
		assertThat(sent("").propertyNames()).contains("incremental").doesNotContain("refreshInterval");
	}

	@Test
	void badValuesAreRefused() {
		app.refuses(INCREMENTAL + "REFRESH INTERVAL 0 HOURS", "refresh interval");
		app.refuses(START + "PARTITION BY BUCKET(id, 0)", "must be positive");
		app.refuses(START + "PROPERTIES '[1]'", "PROPERTIES must be a JSON object");
		app.refuses(START + "S3 CONFIG '{} {}'", "LINK S3 CONFIG must be a JSON object");
		assertThat(changes()).isEmpty();
	}

	@Test
	void scopeSelectsExports() {
		assertThat(app.column("Status", "SHOW EXPORTS FOR 'sales'")).containsExactly("Running");
	}

	@ParameterizedTest
	@ValueSource(strings = { "{\"key\": \"s3cr3t-key\"}", "{\"key\": s3cr3t-key}" })
	void credentialsReachNeitherMessageNorLog(String credentials, CapturedOutput output) {
		api.route("POST /v1/workspaceGroups/" + ANALYTICS + "/egress/startTableEgress",
				"{\"$status\": 400, \"$text\": \"the key s3cr3t-key is not valid\"}");
		SQLException failure = app.failure(DataIntegrityViolationException.class, START + "CREDENTIALS ?", credentials);
		assertThat(Throwables.getStackTrace(failure) + output).doesNotContain("s3cr3t");
	}

}
