package io.github.s2spring.ai;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.core.io.ClassPathResource;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.ai.index.MetadataFilter;
import io.github.s2spring.ai.index.VectorIndex;
import io.github.s2spring.ai.index.VectorIndexDefinition;
import io.github.s2spring.ai.index.VectorMatch;
import io.github.s2spring.ai.index.VectorMetric;
import io.github.s2spring.ai.index.VectorQuery;
import io.github.s2spring.ai.index.VectorRecord;
import io.github.s2spring.ai.store.SingleStoreVectorStore;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

/**
 * Indexes that an earlier release made must go on working.
 */
class ReleasedLayoutTests {

	abstract static class Contract extends VectorDatabaseContract {

		private List<String> released;

		void restore(VectorDatabase database) throws IOException {
			use(database);
			this.released = new ClassPathResource("ai/layout-1.sql").getContentAsString(StandardCharsets.UTF_8)
				.lines()
				.filter((line) -> line.endsWith(";"))
				.map((line) -> line.substring(0, line.length() - 1))
				.toList();
			this.released.forEach(this.jdbc::execute);
		}

		@ParameterizedTest
		@CsvSource({ "cosine, COSINE, short, 1", "dot, DOT_PRODUCT, long, 12", "euclidean, EUCLIDEAN, close, 0.5",
				"My-Docs, COSINE, short, 1" })
		void anIndexIsReadSearchedAndWritten(String name, VectorMetric metric, String nearest, double score) {
			VectorIndex index = this.indexes.open(name);
			assertThat(index.definition().metric()).isEqualTo(metric);
			assertThat(index.stats().namespaces()).containsExactly(entry("", 3L), entry("red", 1L));
			assertThat(index.fetch(List.of("long", "close")).values()).containsExactlyInAnyOrder(
					VectorRecord.of("close", 2, 1),
					VectorRecord.of("long", 6, 8)
						.withContent("striped zebra")
						.withMetadata(Map.of("tags", List.of("a", "é"))));

			VectorQuery query = VectorQuery.near(2, 0);
			VectorMatch best = index.query(query).get(0);
			assertThat(best.id()).isEqualTo(nearest);
			assertThat(best.score()).isCloseTo(score, within(1e-5));
			assertThat(ids(index, query.filter(MetadataFilter.gt("year", 2019)))).containsExactly("short");
			assertThat(ids(index, query.filter(MetadataFilter.eq("tags", "é")))).containsExactly("long");

			index.upsert(List.of(VectorRecord.of("new", -3, 0), VectorRecord.of("close", 0, -4)));
			assertThat(index.updateVector("short", -1, -1)).isTrue();
			assertThat(index.delete(List.of("long"))).isOne();
			assertThat(ids(index, VectorQuery.near(-3, 0))).containsExactly("new", "short", "close");
		}

		@Test
		void vectorAndFullTextIndexesAreUsedAndRebuilt() {
			VectorIndex index = this.indexes.open("My-Docs");
			assertThat(index.definition()).isEqualTo(VectorIndexDefinition.of("My-Docs", 2)
				.withApproximate(true)
				.withIndexOptions(Map.of("index_type", "FLAT"))
				.withFullText(true)
				.withDeletionProtection(true)
				.withTags(Map.of("team", "search")));
			VectorQuery zebra = VectorQuery.near(1, 0).hybrid("zebra", 1);
			assertThat(ids(index, zebra)).containsExactly("long");
			this.indexes.configure("My-Docs", (docs) -> docs.withApproximate(false).withFullText(false));
			this.indexes.configure("My-Docs", (docs) -> index.definition());
			assertThat(ids(this.indexes.open("My-Docs"), zebra)).containsExactly("long");
		}

		@Test
		void aVectorStoreKeepsItsDocuments() {
			SingleStoreVectorStore store = SingleStoreVectorStore.builder(this.indexes, new CompassEmbeddingModel())
				.initializeSchema(true)
				.build();
			store.afterPropertiesSet();
			store.add(List.of(new Document("d", "east", Map.of("country", "NL"))));
			SearchRequest north = SearchRequest.builder().query("north").build();
			assertThat(store.similaritySearch(north)).extracting(Document::getText)
				.containsExactly("north", "north east", "east", "south zebra");
			assertThat(store.similaritySearch(SearchRequest.from(north).filterExpression("country == 'NL'").build()))
				.extracting(Document::getId)
				.containsExactly("b", "d");
			store.delete("country == 'NL'");
			assertThat(store.withHybridSearch(true)
				.similaritySearch(SearchRequest.from(north).query("zebra northern").build()))
				.extracting(Document::getId)
				.containsExactly("c", "a");
		}

		@Test
		void theSameDefinitionsStillMakeTheSameTablesAndCatalog() {
			String catalog = "SELECT * FROM s2spring_vector_indexes ORDER BY name";
			List<Map<String, Object>> rows = this.jdbc.queryForList(catalog);
			List<VectorIndexDefinition> definitions = this.indexes.list().stream().map(this.indexes::describe).toList();
			assertThat(definitions).hasSize(5);
			this.jdbc.queryForList("SHOW TABLES", String.class)
				.forEach((table) -> this.jdbc.execute("DROP TABLE " + table));
			definitions.forEach(this.indexes::create);
			assertThat(this.database.statements("CREATE")).isSubsetOf(this.released);
			assertThat(this.jdbc.queryForList(catalog)).isEqualTo(rows);
		}

		private static List<String> ids(VectorIndex index, VectorQuery query) {
			return index.query(query).stream().map(VectorMatch::id).toList();
		}

	}

	@Nested
	@OnBothDrivers
	class OnTheEmbeddedServer extends Contract {

		@Parameter
		Route route;

		@BeforeEach
		void connect() throws IOException {
			restore(VectorDatabase.embedded(this.route));
		}

	}

	@Nested
	@RequiresSingleStore
	class OnSingleStore extends Contract {

		@BeforeEach
		void connect(TestDatabase database) throws IOException {
			restore(new VectorDatabase(database, database.dataSource()));
		}

	}

}
