package io.github.s2spring.ai.index;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.ai.VectorDatabase;
import io.github.s2spring.ai.VectorDatabaseContract;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorType;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class VectorIndexesTests {

	private static final VectorIndexDefinition DOCS = VectorIndexDefinition.of("docs", 2);

	abstract static class Contract extends VectorDatabaseContract {

		@Test
		void readingCreatesNothing() {
			assertThat(this.indexes.list()).isEmpty();
			assertThat(this.indexes.exists("docs")).isFalse();
			assertThatExceptionOfType(EmptyResultDataAccessException.class).isThrownBy(() -> this.indexes.open("docs"))
				.withMessageContaining("no vector index 'docs'");
			assertThat(this.jdbc.queryForList("SHOW TABLES")).isEmpty();
		}

		@Test
		void describesWhatWasCreated() {
			VectorIndexDefinition definition = DOCS.withMetric(VectorMetric.EUCLIDEAN)
				.withDeletionProtection(true)
				.withTags(Map.of("team", "it's 🚀"))
				.withApproximate(true)
				.withIndexOptions(Map.of("index_type", "IVF_FLAT", "nlist", 4))
				.withFullText(true);
			this.indexes.create(definition);
			assertThat(this.indexes.describe("docs")).isEqualTo(definition);
			assertThatExceptionOfType(DuplicateKeyException.class).isThrownBy(() -> this.indexes.create(DOCS));
			assertThat(this.indexes.createIfMissing(DOCS).definition()).isEqualTo(definition);
		}

		@Test
		void similarNamesNeverShareATable() {
			List<String> names = List.of("A_B", "a-b", "a_b", "x`; DROP TABLE y; -- '", "é".repeat(255));
			names.forEach((name) -> this.indexes.create(VectorIndexDefinition.of(name, 2))
				.upsert(List.of(VectorRecord.of(name, 1, 0))));
			assertThat(this.indexes.list()).isEqualTo(names);
			names.forEach((name) -> assertThat(this.indexes.open(name).ids("")).containsExactly(name));
		}

		@Test
		void deleteIsRefusedWhileProtected() {
			this.indexes.create(DOCS.withDeletionProtection(true)).upsert(List.of(VectorRecord.of("a", 1, 0)));
			assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
				.isThrownBy(() -> this.indexes.delete("docs"))
				.withMessageContaining("deletion protection");
			assertThat(this.indexes.open("docs").ids("")).containsExactly("a");
			this.indexes.configure("docs", (index) -> index.withDeletionProtection(false));
			this.indexes.delete("docs");
			assertThat(this.indexes.list()).isEmpty();
			assertThat(this.jdbc.queryForList("SHOW TABLES", String.class)).containsExactly("s2spring_vector_indexes");
		}

		@Test
		void configureRebuildsOnlyWhatChanged() {
			this.indexes.create(DOCS).upsert(List.of(VectorRecord.of("a", 1, 0).withContent("zebra")));
			this.indexes.configure("docs", (index) -> index.withApproximate(true).withFullText(true));
			this.indexes.configure("docs", (index) -> index.withTags(Map.of("stage", "live")));
			assertThat(this.database.statements("DROP INDEX")).isEmpty();
			this.indexes.configure("docs", (index) -> index.withIndexOptions(Map.of("index_type", "FLAT")));
			assertThat(tableDefinition()).contains("vector_index", "FLAT", "content_index");
			assertThat(this.indexes.open("docs").query(VectorQuery.near(0, 1).hybrid("zebra", 1))).hasSize(1);
			this.indexes.configure("docs", (index) -> index.withApproximate(false).withFullText(false));
			assertThat(tableDefinition()).doesNotContain("vector_index", "content_index");
			assertThat(this.indexes.describe("docs"))
				.isEqualTo(DOCS.withTags(Map.of("stage", "live")).withIndexOptions(Map.of("index_type", "FLAT")));
		}

		@Test
		void configureRefusesWhatIsFixed() {
			this.indexes.create(DOCS);
			for (VectorIndexDefinition other : List.of(DOCS.withMetric(VectorMetric.EUCLIDEAN),
					VectorIndexDefinition.of("docs", 3), VectorIndexDefinition.of("other", 2))) {
				assertThatIllegalArgumentException().isThrownBy(() -> this.indexes.configure("docs", (index) -> other))
					.withMessageContaining("are fixed");
			}
		}

		@Test
		void optionsThatTheServerRefusesChangeNothing() {
			VectorIndexDefinition good = DOCS.withApproximate(true).withIndexOptions(Map.of("index_type", "FLAT"));
			VectorIndexDefinition bad = good.withIndexOptions(Map.of("index_type", "NO_SUCH_TYPE"));
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> this.indexes.create(bad));
			assertThat(this.indexes.list()).isEmpty();
			this.indexes.create(good);
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> this.indexes.configure("docs", (index) -> bad));
			assertThat(this.indexes.describe("docs")).isEqualTo(good);
			assertThat(tableDefinition()).contains("vector_index", "FLAT");
		}

		@Test
		void severalMayCreateOneIndexAtOnce() throws Exception {
			ExecutorService threads = Executors.newFixedThreadPool(4);
			try {
				List<Callable<Object>> starts = Stream.of("a", "b", "c", "d")
					.map((id) -> Executors
						.callable(() -> this.indexes.createIfMissing(DOCS).upsert(List.of(VectorRecord.of(id, 1, 0)))))
					.toList();
				for (Future<Object> start : threads.invokeAll(starts)) {
					start.get();
				}
			}
			finally {
				threads.shutdown();
			}
			assertThat(this.indexes.open("docs").ids("")).containsExactly("a", "b", "c", "d");
		}

		@Test
		void createIfMissingFinishesAnInterruptedCreation() {
			this.indexes.create(DOCS);
			this.jdbc.execute("DROP TABLE " + tableName());
			assertThat(this.indexes.createIfMissing(DOCS).stats().count()).isZero();
		}

		@Test
		void schemaChangesAreRefusedInATransaction() {
			this.indexes.create(DOCS);
			List<Runnable> changes = List.of(() -> this.indexes.create(VectorIndexDefinition.of("other", 2)),
					() -> this.indexes.createIfMissing(DOCS), () -> this.indexes.delete("docs"),
					() -> this.indexes.configure("docs", (index) -> index));
			new TransactionTemplate(new DataSourceTransactionManager(this.database))
				.executeWithoutResult((status) -> changes
					.forEach((change) -> assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
						.isThrownBy(change::run)
						.withMessageContaining("would commit the current transaction")));
		}

		@Test
		void anUnknownLayoutIsRefusedAndLeftAlone() {
			this.indexes.create(DOCS);
			this.indexes.create(VectorIndexDefinition.of("older", 2));
			this.jdbc
				.update("UPDATE s2spring_vector_indexes SET layout_version = 2, metric = 'new' WHERE name = 'docs'");
			List<Runnable> uses = List.of(() -> this.indexes.open("docs"), () -> this.indexes.delete("docs"),
					() -> this.indexes.createIfMissing(DOCS), () -> this.indexes.configure("docs", (index) -> index));
			uses.forEach((use) -> assertThatExceptionOfType(InvalidDataAccessResourceUsageException.class)
				.isThrownBy(use::run)
				.withMessageContainingAll("'docs' has table layout 2", "only layout 1", "Upgrade"));
			assertThat(this.indexes.list()).containsExactly("docs", "older");
			assertThat(this.indexes.open("older").stats().count()).isZero();
		}

		// Databases hold this for good: a change needs a new layout version
		@Test
		void layoutOneIsPinned() {
			VectorIndex index = this.indexes.create(VectorIndexDefinition.of("My-Docs", 2)
				.withApproximate(true)
				.withIndexOptions(Map.of("index_type", "FLAT"))
				.withFullText(true));
			String key = "VARCHAR(255) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL";
			assertThat(this.database.statements("CREATE")).containsExactly("""
					CREATE TABLE IF NOT EXISTS s2spring_vector_indexes (name %s, layout_version INT NOT NULL, \
					table_name VARCHAR(64) NOT NULL, dimension INT NOT NULL, metric VARCHAR(32) NOT NULL, \
					deletion_protection BOOL NOT NULL, use_vector_index BOOL NOT NULL, \
					vector_index_options JSON COLLATE utf8mb4_bin NOT NULL, use_full_text BOOL NOT NULL, \
					tags JSON COLLATE utf8mb4_bin NOT NULL, PRIMARY KEY (name))""".formatted(key), """
					CREATE TABLE IF NOT EXISTS `vectors_my_docs_d0439cd9dbc05022` (namespace %s, id %s, \
					content LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_general_ci, \
					metadata JSON COLLATE utf8mb4_bin NOT NULL, `vector` VECTOR(2, F32) NOT NULL, \
					vector_normalized VECTOR(2, F32) NOT NULL, PRIMARY KEY (namespace, id), SHARD KEY (id), \
					SORT KEY (namespace), VECTOR INDEX vector_index (vector_normalized) \
					INDEX_OPTIONS '{"index_type":"FLAT","metric_type":"DOT_PRODUCT"}', \
					FULLTEXT USING VERSION 2 content_index (content))""".formatted(key, key));
			assertThat(texts("SELECT * FROM s2spring_vector_indexes")).containsExactly("My-Docs", "1",
					"vectors_my_docs_d0439cd9dbc05022", "2", "cosine", "0", "1",
					"{\"index_type\":\"FLAT\",\"metric_type\":\"DOT_PRODUCT\"}", "1", "{}");
			index.upsert(
					List.of(VectorRecord.of("a", 3, 4).withContent("text").withMetadata(Map.of("at", Instant.EPOCH))));
			assertThat(texts("SELECT namespace, id, content, metadata FROM " + tableName())).containsExactly("", "a",
					"text", "{\"at\":\"1970-01-01T00:00:00Z\"}");
			SqlVector normalized = this.jdbc.queryForObject("SELECT * FROM " + tableName(),
					(row, number) -> SqlVector.read(row, "vector_normalized", VectorType.F32));
			assertThat(normalized).isEqualTo(SqlVector.of(0.6f, 0.8f));
		}

		private List<String> texts(String sql) {
			return this.jdbc.queryForObject(sql, (row, number) -> {
				List<String> values = new ArrayList<>();
				for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
					values.add(row.getString(column));
				}
				return values;
			});
		}

		private String tableName() {
			return this.jdbc.queryForObject("SELECT table_name FROM s2spring_vector_indexes", String.class);
		}

		private String tableDefinition() {
			return texts("SHOW CREATE TABLE " + tableName()).get(1);
		}

	}

	@Nested
	@OnBothDrivers
	class OnTheEmbeddedServer extends Contract {

		@Parameter
		Route route;

		@BeforeEach
		void connect() {
			use(VectorDatabase.embedded(this.route));
		}

	}

	@Nested
	@RequiresSingleStore
	class OnSingleStore extends Contract {

		@BeforeEach
		void connect(TestDatabase database) {
			use(new VectorDatabase(database, database.dataSource()));
		}

	}

}
