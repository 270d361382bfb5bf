package io.github.s2spring.ai.index;

import java.util.List;
import java.util.Locale;
import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.DuplicateKeyException;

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
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

class PythonIndexTests {

	abstract static class Contract extends VectorDatabaseContract {

		@Test
		void opensWhole() {
			VectorIndex index = filled();
			assertThat(this.indexes.list()).containsExactly("my-docs");
			assertThat(index.definition())
				.isEqualTo(VectorIndexDefinition.of("my-docs", 2).withTags(Map.of("team", "py")));
			assertThat(index.stats().namespaces()).containsExactly(entry("", 2L), entry("red", 1L));
			assertThat(index.fetch(List.of("bare", "null", "red")).values())
				.containsExactly(VectorRecord.of("bare", 3, 4), VectorRecord.of("null", 0, 2));
			assertThat(index.inNamespace("red").fetch(List.of("red")).values())
				.containsExactly(VectorRecord.of("red", 2, 0).withMetadata(Map.of("year", 2020)));
			assertThat(index.query(VectorQuery.near(1, 0).allNamespaces())).extracting(VectorMatch::id)
				.containsExactly("red", "bare", "null");
			assertThat(index.stats(MetadataFilter.isNull("year")).namespaces()).containsExactly(entry("", 2L));
		}

		@ParameterizedTest
		@CsvSource({ "dotproduct, DOT_PRODUCT, long", "euclidean, EUCLIDEAN, zero" })
		void opensTheOtherMetrics(String stored, VectorMetric metric, String nearest) {
			this.database.createPythonIndex("docs", "index_docs", stored);
			this.jdbc.update("INSERT INTO index_docs (id, vector) VALUES ('long', '[9,0]')");
			VectorIndex index = this.indexes.open("docs");
			index.upsert(List.of(VectorRecord.of("zero", 0, 0)));
			assertThat(index.definition().metric()).isEqualTo(metric);
			assertThat(index.query(VectorQuery.near(1, 0))).extracting(VectorMatch::id).hasSize(2).startsWith(nearest);
		}

		@Test
		void anExactSearchSeesThroughAStaleNormalizedColumn() {
			VectorIndex index = filled();
			this.jdbc.update("UPDATE index_my_docs SET vector = '[7,0]' WHERE id = 'null'");
			this.jdbc.update("UPDATE index_my_docs SET vector = '[0,0]' WHERE id = 'bare'");
			assertThat(index.query(VectorQuery.near(1, 0))).extracting(VectorMatch::id, VectorMatch::score)
				.containsExactly(tuple("null", 1.0), tuple("bare", 0.0));
		}

		@Test
		void writesWhatPythonWould() {
			VectorIndex index = filled();
			index.upsert(List.of(VectorRecord.of("new", 0, 3), VectorRecord.of("bare", 0, 3)));
			index.updateVector("null", 0, 9);
			List<SqlVector> normalized = this.jdbc.query("SELECT * FROM index_my_docs WHERE namespace IS NULL",
					(row, number) -> SqlVector.read(row, "vector_normalized", VectorType.F32));
			assertThat(normalized).hasSize(3).containsOnly(SqlVector.of(0, 1));
			assertThatIllegalArgumentException()
				.isThrownBy(() -> index.upsert(List.of(VectorRecord.of("a", 1, 0).withContent("text"))))
				.withMessageContaining("no content column");
		}

		@Test
		void neverOverwritesAnotherRecord() {
			VectorIndex index = filled();
			for (String id : List.of("red", "BARE")) {
				assertThatExceptionOfType(DuplicateKeyException.class)
					.isThrownBy(() -> index.upsert(List.of(VectorRecord.of(id, 1, 1))))
					.withMessageContaining("would overwrite record '" + id.toLowerCase(Locale.ROOT) + "'");
			}
			assertThatIllegalArgumentException()
				.isThrownBy(() -> index.upsert(List.of(VectorRecord.of("x", 1, 1), VectorRecord.of("X", 1, 1))))
				.withMessageContaining("only in case");
			assertThat(index.deleteAll()).isEqualTo(2);
			assertThat(index.inNamespace("red").ids("")).containsExactly("red");
		}

		@Test
		void keysThatTheCollationConfusesStayApart() {
			VectorIndex index = filled();
			VectorIndex upper = index.inNamespace("RED");
			assertThat(index.fetch(List.of("BARE"))).isEmpty();
			assertThat(index.updateVector("BARE", 1, 1)).isFalse();
			assertThat(index.updateMetadata("báre", Map.of())).isFalse();
			assertThat(index.delete(List.of("BARE", "null"))).isOne();
			assertThat(upper.query(VectorQuery.near(1, 0))).isEmpty();
			assertThat(upper.deleteAll()).isZero();
			upper.upsert(List.of(VectorRecord.of("other", 1, 1)));
			assertThat(index.stats().namespaces()).containsExactly(entry("", 1L), entry("RED", 1L), entry("red", 1L));
			assertThat(index.fetch(List.of("bare")).values()).containsExactly(VectorRecord.of("bare", 3, 4));
		}

		@ParameterizedTest
		@CsvSource({ "resume, résumé", "a🚀, a🎉", "as, aß", "1k, 1\u212A" })
		void idsOfOneUpsertDoNotReplaceEachOther(String one, String other) {
			VectorIndex index = filled();
			assertThatIllegalArgumentException()
				.isThrownBy(() -> index.upsert(List.of(VectorRecord.of(one, 1, 1), VectorRecord.of(other, 1, 1))))
				.withMessageContaining("one at a time");
			assertThat(index.stats().count()).isEqualTo(3);
		}

		@Test
		void configuresInThePythonCatalog() {
			filled();
			this.indexes.configure("my-docs", (index) -> index.withApproximate(true).withDeletionProtection(true));
			assertThat(this.jdbc.queryForObject(
					"SELECT vector_index_options FROM vector_indexes WHERE use_vector_index AND deletion_protection",
					String.class))
				.isEqualTo("{\"metric_type\":\"DOT_PRODUCT\"}");
			assertThat(this.indexes.open("my-docs").query(VectorQuery.near(1, 0))).extracting(VectorMatch::id)
				.containsExactly("bare", "null");
			assertThatIllegalArgumentException()
				.isThrownBy(() -> this.indexes.configure("my-docs", (index) -> index.withFullText(true)))
				.withMessageContaining("no content column");
			assertThatExceptionOfType(DuplicateKeyException.class)
				.isThrownBy(() -> this.indexes.create(VectorIndexDefinition.of("my-docs", 2)));
		}

		@Test
		void aSharedTableGoesOnlyWithItsLastIndex() {
			filled();
			this.database.createPythonIndex("my_docs", "index_my_docs", "cosine");
			this.indexes.delete("my_docs");
			assertThat(this.indexes.open("my-docs").stats().count()).isEqualTo(3);
			this.indexes.delete("my-docs");
			assertThat(this.jdbc.queryForList("SHOW TABLES", String.class)).containsExactly("vector_indexes");
		}

		private VectorIndex filled() {
			this.database.createPythonIndex("my-docs", "index_my_docs", "cosine");
			this.jdbc.update("""
					INSERT INTO index_my_docs (namespace, id, vector, vector_normalized, metadata) VALUES
					(NULL, 'bare', '[3,4]', '[0.6,0.8]', NULL), (NULL, 'null', '[0,2]', '[0,1]', 'null'),
					('red', 'red', '[2,0]', '[1,0]', '{"year": 2020}')""");
			return this.indexes.open("my-docs");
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
