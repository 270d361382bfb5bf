package io.github.s2spring.sql;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class DataApiOperationsTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private static final DataApiEmulator dataApi = DataApiEmulator.start(database);

	private final SingleStoreOperations operations = SingleStoreOperations
		.create(new DriverManagerDataSource(dataApi.jdbcUrl(), database.user(), database.password()));

	@Test
	void showsAndReadsVariables() {
		assertThat(this.operations.show().databases()).contains(Map.of("Name", database.name()));
		assertThat(this.operations.variables(VariableScope.GLOBAL).get("autocommit")).isEqualTo(true);
	}

	@Test
	void exports(@TempDir Path directory) {
		Path file = directory.resolve("what?.tsv");
		long rows = this.operations.select("SELECT ?, seq FROM seq_1_to_3")
			.param("a")
			.into(ExportTarget.outfile(file.toString()));
		assertThat(rows).isEqualTo(3);
		assertThat(file).content().isEqualTo("a\t1\na\t2\na\t3\n");
	}

	@Test
	void refusesWhatNeedsASession() {
		assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
			.isThrownBy(() -> this.operations.inSession(UserVariables::toMap))
			.withMessageContaining("Data API");
		assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
			.isThrownBy(() -> this.operations.select("SELECT 1").parallel().stream(Long.class))
			.withMessageContaining("Data API");
	}

	@Test
	void fallsBackToAPlainRead() {
		try (Stream<Long> rows = this.operations.select("SELECT seq FROM seq_1_to_3")
			.parallel()
			.orPlainRead()
			.stream(Long.class)) {
			assertThat(rows).containsExactly(1L, 2L, 3L);
		}
	}

}
