package io.github.s2spring.ai.index;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.ai.VectorDatabase;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Writes over the Data API, whose requests are the smallest.
 */
class RecordWriterTests {

	@AutoClose
	private final TestDatabase account = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final DataApiEmulator emulator = DataApiEmulator.start(this.account);

	@AutoClose
	private final VectorDatabase database = new VectorDatabase(this.account,
			new DriverManagerDataSource(this.emulator.jdbcUrl(), this.account.user(), this.account.password()));

	@ParameterizedTest
	@CsvSource({ "1536, F32, 97, 10", "1536, F64, 97, 10", "2, F32, 1, 10000", "2, F32, 8364, 20000",
			"2, F32, 34, 20000" })
	void recordsAreSplitToFitARequest(int dimensions, VectorType type, int character, int length) {
		VectorIndex index = VectorIndexes.of(this.database).create(VectorIndexDefinition.of("docs", dimensions));
		Random random = new Random(1);
		String text = Character.toString(character).repeat(length);
		List<VectorRecord> records = IntStream.range(0, 30)
			.mapToObj((i) -> new VectorRecord("id" + i,
					SqlVector.of(type, random.doubles(dimensions, -1e-5, 0).toArray()), text, Map.of("text", text)))
			.toList();
		index.upsert(records);
		assertThat(this.database.statements("REPLACE")).hasSizeBetween(2, 5);
		assertThat(index.fetch(records.stream().map(VectorRecord::id).toList()).values()).hasSize(30)
			.allMatch((record) -> text.equals(record.content()));
	}

}
