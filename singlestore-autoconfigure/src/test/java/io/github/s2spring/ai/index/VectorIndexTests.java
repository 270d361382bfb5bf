package io.github.s2spring.ai.index;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.ai.VectorDatabase;
import io.github.s2spring.ai.VectorDatabaseContract;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

class VectorIndexTests {

	private static final VectorIndexDefinition DOCS = VectorIndexDefinition.of("docs", 2);

	abstract static class Contract extends VectorDatabaseContract {

		@Test
		void recordsComeBackAsStoredAndUpsertReplaces() {
			VectorIndex index = this.indexes.create(DOCS);
			Map<String, Object> metadata = new HashMap<>(Map.of("list", List.of(1, "é🚀"), "map", Map.of("on", true)));
			metadata.put("none", null);
			VectorRecord record = VectorRecord.of("it's?", 3, -0.1f).withContent("a\\b 🚀").withMetadata(metadata);
			index.upsert(List.of(VectorRecord.of("it's?", 1, 1), VectorRecord.of("IT'S?", 1, 2)));
			index.upsert(List.of(VectorRecord.of("it's?", 2, 2), record));
			assertThat(index.fetch(List.of("it's?", "missing"))).containsExactly(entry("it's?", record));
			assertThat(index.stats().count()).isEqualTo(2);
		}

		@Test
		void largeListsGoInBatches() {
			VectorIndex index = this.indexes.create(DOCS.withApproximate(true));
			List<String> ids = IntStream.range(0, 1001).mapToObj(Integer::toString).toList();
			index.upsert(ids.stream().map((id) -> VectorRecord.of(id, 1, 0)).toList());
			assertThat(this.database.statements("REPLACE")).hasSize(3);
			assertThat(this.database.statements("OPTIMIZE")).hasSize(1);
			assertThat(index.fetch(ids)).hasSize(1001);
			assertThat(index.delete(ids)).isEqualTo(1001);
			String large = "x".repeat(1_100_000);
			index.upsert(Stream.of("a", "b").map((id) -> VectorRecord.of(id, 1, 0).withContent(large)).toList());
			assertThat(this.database.statements("REPLACE")).hasSize(5);
		}

		@Test
		void oneBadRecordStopsAllOfThem() {
			VectorIndex index = this.indexes.create(DOCS);
			Map.of(VectorRecord.of("b", 0, 0), "'b' is all zeros", VectorRecord.of("c", 1, 2, 3),
					"'c' has 3 dimensions, but index 'docs' has 2", VectorRecord.of("d", 1, Float.NaN), "not a finite",
					VectorRecord.of("a ", 1, 0), "must not end with a space", VectorRecord.of("", 1, 0), "blank",
					VectorRecord.of("e".repeat(256), 1, 0), "at most 255")
				.forEach((bad, message) -> assertThatIllegalArgumentException()
					.isThrownBy(() -> index.upsert(List.of(VectorRecord.of("a", 1, 0), bad)))
					.withMessageContaining(message));
			assertThat(index.stats().count()).isZero();
		}

		@Test
		void namespacesAreApart() {
			VectorIndex index = this.indexes.create(DOCS);
			for (String namespace : List.of("", "red", "RED", "blue")) {
				index.inNamespace(namespace)
					.upsert(List.of(VectorRecord.of("a", 1, 0).withMetadata(Map.of("in", namespace))));
			}
			VectorQuery query = VectorQuery.near(1, 0);
			assertThat(index.query(query)).extracting(VectorMatch::namespace).containsExactly("");
			assertThat(index.query(query.namespaces("red", "blue"))).extracting(VectorMatch::namespace)
				.containsExactlyInAnyOrder("red", "blue");
			assertThat(index.query(query.allNamespaces())).hasSize(4);
			assertThat(index.stats(MetadataFilter.eq("in", "red")))
				.isEqualTo(new VectorIndexStats(2, Map.of("red", 1L)));
			assertThat(index.updateMetadata("a", Map.of())).isTrue();
			assertThat(index.inNamespace("red").fetch(List.of("a")).get("a").metadata()).containsEntry("in", "red");
			assertThat(index.deleteAll()).isOne();
			assertThat(index.inNamespace("red").delete(List.of("a"))).isOne();
			assertThat(index.inNamespace("blue").delete(MetadataFilter.exists("in"))).isOne();
			assertThat(index.inNamespace("RED").delete(List.of())).isZero();
			assertThat(index.stats().namespaces()).containsExactly(entry("RED", 1L));
		}

		@Test
		void aPrefixHasNoWildcards() {
			VectorIndex index = this.indexes.create(DOCS);
			index.upsert(Stream.of("a", "a b", "a%1", "a_1", "ab1", "a\\1", "🚀1")
				.map((id) -> VectorRecord.of(id, 1, 0))
				.toList());
			Map.of("a%", "a%1", "a_", "a_1", "a\\", "a\\1", "🚀", "🚀1", "a ", "a b")
				.forEach((prefix, id) -> assertThat(index.ids(prefix)).containsExactly(id));
		}

		@Test
		void anUpdatedVectorIsTheOneSearched() {
			VectorIndex index = this.indexes.create(DOCS);
			index.upsert(List.of(VectorRecord.of("a", 1, 0).withContent("kept"), VectorRecord.of("b", 1, 1)));
			assertThat(index.updateVector("a", 0, 5)).isTrue();
			assertThat(index.updateVector("missing", 0, 5)).isFalse();
			assertThat(index.query(VectorQuery.near(0, 1).topK(1).includeVectors()))
				.containsExactly(new VectorMatch("", "a", 1, 0, "kept", Map.of(), SqlVector.of(0, 5)));
		}

		@ParameterizedTest
		@CsvSource({ "COSINE, short, 1, 0", "DOT_PRODUCT, long, 20, -19", "EUCLIDEAN, close, 0.5, 1" })
		void eachMetricHasItsOwnNearest(VectorMetric metric, String id, double score, double distance) {
			VectorIndex index = this.indexes.create(DOCS.withMetric(metric));
			index.upsert(List.of(VectorRecord.of("short", 0.5f, 0), VectorRecord.of("long", 10, 10),
					VectorRecord.of("close", 2, 1), VectorRecord.of("opposite", -2, 0)));
			List<VectorMatch> matches = index.query(VectorQuery.near(2, 0));
			assertThat(matches).extracting(VectorMatch::id).hasSize(4).startsWith(id);
			assertThat(matches).isSortedAccordingTo(Comparator.comparingDouble(VectorMatch::distance));
			assertThat(matches.get(0).score()).isCloseTo(score, within(1e-5));
			assertThat(matches.get(0).distance()).isCloseTo(distance, within(1e-5));
			assertThat(matches.get(0).vector()).isNull();
			assertThat(index.query(VectorQuery.near(2, 0).minScore(score - 0.01))).hasSize(1);
		}

		@Test
		void searchesFromAStoredRecord() {
			VectorIndex index = this.indexes.create(DOCS);
			index.upsert(List.of(VectorRecord.of("a", 1, 0), VectorRecord.of("b", 0, 1), VectorRecord.of("c", 1, 2)));
			assertThat(index.query(VectorQuery.nearRecord("b").topK(2))).extracting(VectorMatch::id)
				.containsExactly("b", "c");
			assertThatExceptionOfType(EmptyResultDataAccessException.class)
				.isThrownBy(() -> index.inNamespace("other").query(VectorQuery.nearRecord("b")))
				.withMessageContaining("no record 'b' in namespace 'other'");
			assertThatIllegalArgumentException().isThrownBy(() -> index.query(VectorQuery.near(0, 0)))
				.withMessageContaining("all zeros");
		}

		@Test
		void searchesAreWrittenAsTheVendorWritesThem() {
			VectorIndex index = this.indexes
				.create(DOCS.withApproximate(true).withIndexOptions(Map.of("index_type", "IVF_FLAT")));
			VectorQuery query = VectorQuery.near(1, 0).searchOptions(Map.of("nprobe", 20));
			index.query(query);
			index.query(query.exact());
			List<String> searches = this.database.statements("SELECT namespace");
			assertThat(searches.get(0)).contains(", DOT_PRODUCT(vector_normalized, ?) AS measure")
				.endsWith("ORDER BY measure SEARCH_OPTIONS '{\"nprobe\":20}' DESC LIMIT 10");
			assertThat(searches.get(1)).contains(", -DOT_PRODUCT(vector_normalized, ?) AS measure")
				.endsWith("ORDER BY measure USE INDEX () LIMIT 10");
		}

		@ParameterizedTest
		@EnumSource
		void anExactSearchOfAnApproximateIndexIsAPlainSearch(VectorMetric metric) {
			VectorIndex index = this.indexes.create(DOCS.withMetric(metric));
			index.upsert(List.of(VectorRecord.of("a", 0, 1), VectorRecord.of("b", 2, 0), VectorRecord.of("c", -2, 0)));
			List<VectorMatch> plain = index.query(VectorQuery.near(1, 0));
			this.indexes.configure("docs", (definition) -> definition.withApproximate(true));
			assertThat(this.indexes.open("docs").query(VectorQuery.near(1, 0).exact())).hasSize(3).isEqualTo(plain);
		}

		@Test
		void halfACharacterIsRefusedBeforeAnythingIsSent() {
			VectorIndex index = this.indexes.create(DOCS);
			String half = "team\uD83D";
			VectorRecord good = VectorRecord.of("a", 1, 0);
			VectorQuery query = VectorQuery.near(1, 0);
			VectorIndexDefinition other = VectorIndexDefinition.of("other", 2);
			int sent = this.database.statements("").size();
			List<Runnable> uses = List.of(() -> index.inNamespace(half), () -> query.namespaces(half),
					() -> VectorIndexDefinition.of(half, 2), () -> VectorQuery.nearRecord(half),
					() -> index.upsert(List.of(good, VectorRecord.of(half, 1, 0))),
					() -> index.upsert(List.of(good.withContent("\uDE00\uD83D"))),
					() -> index.upsert(List.of(good.withMetadata(Map.of(half, 1)))),
					() -> index.updateMetadata("a", Map.of("list", List.of(Map.of("key", half)))),
					() -> index.updateVector(half, 1, 0), () -> index.fetch(List.of(half)),
					() -> index.delete(List.of("a", half)), () -> index.ids(half), () -> MetadataFilter.exists(half),
					() -> MetadataFilter.eq("key", half), () -> MetadataFilter.notIn("key", List.of(1, half)),
					() -> query.hybrid(half, 1), () -> query.searchOptions(Map.of(half, 1)),
					() -> this.indexes.create(other.withTags(Map.of("owner", half))),
					() -> this.indexes.configure("docs", (docs) -> docs.withIndexOptions(Map.of("a", half))));
			assertThat(uses).allSatisfy((use) -> assertThatIllegalArgumentException().isThrownBy(use::run)
				.withMessageContaining("half of a character"));
			assertThat(this.database.statements("").stream().skip(sent))
				.allMatch((sql) -> sql.matches("SELECT .* FROM \\w*vector_indexes.*"));
		}

		@Test
		void anOptionThatNeedsABackslashIsRefused() {
			Map<String, String> options = Map.of("index_type", "a\"b");
			assertThatIllegalArgumentException().isThrownBy(() -> this.indexes.create(DOCS.withIndexOptions(options)))
				.withMessageStartingWith("An index option must not hold a backslash");
			assertThatIllegalArgumentException().isThrownBy(() -> VectorQuery.near(1, 0).searchOptions(options))
				.withMessageStartingWith("A search option must not hold a backslash");
			assertThat(this.indexes.list()).isEmpty();
		}

		@Test
		void aVeryLongMetadataKeyCanBeReadBack() {
			VectorIndex index = this.indexes.create(DOCS);
			VectorRecord record = VectorRecord.of("a", 1, 0).withMetadata(Map.of("k".repeat(60_000), 1));
			index.upsert(List.of(record));
			assertThat(index.fetch(List.of("a"))).containsValue(record);
		}

		@Test
		void aFilterTestsAnArrayByItsElements() {
			VectorIndex index = this.indexes.create(DOCS);
			Map.of("one", "C", "with", List.of("A", "C"), "without", List.of("A", "B"), "numbers", List.of(1, 9))
				.forEach((id, value) -> index
					.upsert(List.of(VectorRecord.of(id, 1, 0).withMetadata(Map.of("k", value)))));
			Map.of(MetadataFilter.eq("k", "C"), "one with", MetadataFilter.ne("k", "C"), "numbers without",
					MetadataFilter.in("k", List.of("B", 9)), "numbers without", MetadataFilter.notIn("k", List.of("A")),
					"numbers one", MetadataFilter.gt("k", 8).and(MetadataFilter.lt("k", 2)), "numbers")
				.forEach((filter, ids) -> assertThat(index.query(VectorQuery.near(1, 0).filter(filter)))
					.extracting(VectorMatch::id)
					.containsExactlyInAnyOrder(ids.split(" ")));
			assertThat(index.delete(MetadataFilter.eq("k", "C"))).isEqualTo(2);
			assertThat(index.ids("")).containsExactly("numbers", "without");
		}

		@Test
		void aChainOfThousandsOfFiltersIsOneFlatList() {
			VectorIndex index = this.indexes.create(DOCS);
			index.upsert(
					List.of(VectorRecord.of("a", 1, 0).withMetadata(Map.of("k4999", 1)), VectorRecord.of("b", 1, 0)));
			MetadataFilter filter = MetadataFilter.exists("k0");
			for (int i = 1; i < 5000; i++) {
				MetadataFilter term = MetadataFilter.exists("k" + i);
				filter = (i % 2 != 0) ? filter.or(term) : term.or(filter);
			}
			assertThat(index.delete(filter)).isOne();
			assertThat(this.database.statements("DELETE").get(0)).doesNotContain("((");
		}

		@Test
		void aFilterThatDoublesIsRefusedBeforeItFillsTheHeap() {
			assertThatIllegalArgumentException()
				.isThrownBy(() -> Stream.iterate(MetadataFilter.exists("k"), (filter) -> filter.or(filter))
					.skip(20)
					.findFirst())
				.withMessageContaining("at most 500000 terms");
		}

		@Test
		void hybridSearchFusesTheRanks() {
			VectorIndex index = animals();
			VectorQuery query = VectorQuery.near(1, 0);
			List<VectorMatch> matches = index.query(query.hybrid("zebra", 0.5).topK(2));
			assertThat(matches).extracting(VectorMatch::id).containsExactly("far", "near");
			assertThat(matches.get(0).score()).isCloseTo(61 * (0.5 / 63 + 0.5 / 61), within(1e-9));
			assertThat(matches.get(1).score()).isCloseTo(0.5, within(1e-9));
			assertThat(index.query(query.hybrid("zebra", 0.01))).extracting(VectorMatch::id).startsWith("near");
			assertThat(index.query(query.hybrid("zebra", 1))).singleElement()
				.returns(1.0, VectorMatch::score)
				.returns(1.0, VectorMatch::distance);
			assertThat(index.query(query.hybrid("zebra", 0.5).minScore(0.9))).extracting(VectorMatch::id)
				.containsExactlyInAnyOrder("near", "far");
			assertThat(index.query(query.hybrid("zebra", 0.5).filter(MetadataFilter.exists("none")))).isEmpty();
		}

		@Test
		void hybridTextHasNoOperators() {
			VectorIndex index = animals();
			for (String text : List.of("-zebra", "NOT zebra", "+nothing zebra", "\") OR id:(\\ zebra \"",
					"hor* zebra")) {
				assertThat(index.query(VectorQuery.near(1, 0).hybrid(text, 1))).as(text)
					.extracting(VectorMatch::id)
					.containsExactly("far");
			}
			assertThat(index.query(VectorQuery.near(1, 0).hybrid("?! \"", 0.5))).extracting(VectorMatch::id)
				.containsExactly("near", "middle", "far");
		}

		@Test
		void hybridSearchNeedsAFullTextIndex() {
			VectorIndex index = this.indexes.create(DOCS);
			assertThatExceptionOfType(InvalidDataAccessApiUsageException.class)
				.isThrownBy(() -> index.query(VectorQuery.near(1, 0).hybrid("zebra", 0.5)))
				.withMessageContaining("needs a full-text index");
		}

		@Test
		void theFlushWaitsForTheCommit() {
			VectorIndex index = this.indexes.create(DOCS.withApproximate(true));
			TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(this.database));
			transaction.executeWithoutResult((status) -> {
				index.upsert(List.of(VectorRecord.of("undone", 1, 0)));
				status.setRollbackOnly();
			});
			transaction.executeWithoutResult((status) -> {
				index.upsert(List.of(VectorRecord.of("a", 1, 0)));
				index.upsert(List.of(VectorRecord.of("b", 1, 0)));
				assertThat(this.database.statements("OPTIMIZE")).isEmpty();
			});
			assertThat(index.ids("")).containsExactly("a", "b");
			assertThat(this.database.statements("OPTIMIZE")).hasSize(1);
		}

		private VectorIndex animals() {
			VectorIndex index = this.indexes.create(DOCS.withFullText(true));
			index.upsert(List.of(VectorRecord.of("near", 1, 0).withContent("brown horse"),
					VectorRecord.of("middle", 1, 1).withContent("grey donkey"),
					VectorRecord.of("far", 0, 1).withContent("striped zebra")));
			index.inNamespace("other").upsert(List.of(VectorRecord.of("hidden", 1, 0).withContent("zebra")));
			return index;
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
