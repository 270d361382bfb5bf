package io.github.s2spring.ingest;

import java.util.ArrayList;
import java.util.List;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

import io.github.s2spring.sql.SingleStoreTypes;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The loader's assumptions that only a real server can confirm. The same checks run on
 * the embedded server, so that a failure on a real one is not the test's own.
 */
class LoadOnSingleStoreTests {

	@Test
	void onTheEmbeddedServer() {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase()) {
			assertAssumptions(database);
		}
	}

	@Test
	@RequiresSingleStore
	void onARealServer(TestDatabase database) {
		assertAssumptions(database);
	}

	private static void assertAssumptions(TestDatabase database) {
		record Item(int id, String name, Boolean flag, float[] vector, byte[] bytes) {

			static Item of(int id, String name) {
				return new Item(id, name, true, new float[] { 1, 0.1f }, new byte[] { 0, 9, 92 });
			}

		}
		try (HikariDataSource pool = LoadRoute.CONNECTOR_J.pool(database, 1)) {
			JdbcClient jdbc = SingleStoreTypes.create().jdbcClient(new NamedParameterJdbcTemplate(pool));
			jdbc.sql(
					"CREATE TABLE item (id INT PRIMARY KEY, name VARCHAR(3), flag BIT(1), vector VECTOR(2), bytes BLOB)")
				.update();
			BulkLoad load = BulkLoader.create(pool).into("item");
			assertThat(load.compressed().load(Item.class, List.of(Item.of(1, "\t\\"))))
				.isEqualTo(new LoadResult(1, 0, LoadMethod.LOAD_DATA));
			assertThat(jdbc.sql("SELECT * FROM item").query(Item.class).single()).usingRecursiveComparison()
				.isEqualTo(Item.of(1, "\t\\"));
			assertThat(load.skipDuplicates().load(Item.class, List.of(Item.of(1, "a"), Item.of(2, "b"))).skippedRows())
				.isEqualTo(1);
			assertThatExceptionOfType(DataIntegrityViolationException.class).isThrownBy(
					() -> load.skipDuplicates().load(Item.class, List.of(Item.of(9, "a"), Item.of(10, "long"))));
			List<Long> rejected = new ArrayList<>();
			load.skipBadRows((row) -> rejected.add(row.number()))
				.load(Item.class, List.of(Item.of(3, "a"), Item.of(4, "long"), Item.of(1, "a"), Item.of(5, "a")));
			assertThat(rejected).containsExactly(2L, 3L);
			assertThat(jdbc.sql("SELECT id FROM item ORDER BY id").query(Integer.class).list()).containsExactly(1, 2, 3,
					5);
		}
	}

}
