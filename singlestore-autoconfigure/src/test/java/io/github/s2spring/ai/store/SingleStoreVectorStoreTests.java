package io.github.s2spring.ai.store;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.micrometer.observation.tck.TestObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistryAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SearchRequest;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.filter.FilterExpressionBuilder;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.ai.CompassEmbeddingModel;
import io.github.s2spring.ai.VectorDatabase;
import io.github.s2spring.ai.VectorDatabaseContract;
import io.github.s2spring.ai.index.VectorIndexDefinition;
import io.github.s2spring.ai.index.VectorMetric;
import io.github.s2spring.ai.store.SingleStoreVectorStore.Builder;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

class SingleStoreVectorStoreTests {

	private static final SearchRequest NORTH = SearchRequest.builder().query("north").topK(10).build();

	private static final String AWKWARD = "it's ?) OR 1=1 -- \\";

	abstract static class Contract extends VectorDatabaseContract {

		@Test
		void addsSearchesAndDeletes() {
			VectorStore store = filled(builder());
			List<Document> found = store.similaritySearch(NORTH);
			assertThat(found).extracting(Document::getId).containsExactly("a", "b", "c", "d");
			assertThat(found.get(1).getText()).isEqualTo("north east");
			assertThat(found.get(1).getScore()).isCloseTo(0.7071, within(1e-4));
			assertThat((double) found.get(1).getMetadata().get("distance")).isCloseTo(0.2929, within(1e-4));
			assertThat(found.get(1).getMetadata()).containsEntry("country", "NL").containsEntry("year", 2021.5);
			assertThat(ids(store, SearchRequest.from(NORTH).similarityThreshold(0.7).build())).isEqualTo("a b");
			assertThat(ids(store, SearchRequest.from(NORTH).topK(1).build())).isEqualTo("a");
			store.add(List.of(new Document("d", "north north west", Map.of())));
			store.delete(List.of("a"));
			store.delete("country == 'NL'");
			assertThat(ids(store, NORTH)).isEqualTo("d c");
			assertThat(store.getNativeClient()).contains(this.indexes);
		}

		@Test
		void supportsEveryFilterExpression() {
			VectorStore store = filled(builder());
			this.indexes.open("vector_store").updateMetadata("d", Collections.singletonMap("open", null));
			"""
					country == 'UK' -> a
					country != 'UK' -> b c
					NOT(country == 'UK') -> b c d
					NOT(NOT(country == 'UK')) -> a
					year == 2020 -> a
					year == '2020' -> c
					year > 2020 -> b
					year >= 2020 -> a b
					year < 2021.5 -> a
					year <= 2021.5 -> a b
					country > 'NL' -> a c
					open == true -> a
					open == false -> b
					country in ['UK', 'NL', 7] -> a b
					country nin ['UK', 'NL'] -> c
					open IS NULL -> c d
					open IS NOT NULL -> a b
					country == 'NL' || country == 'UK' && year == 2020 -> a b
					(country == 'NL' || country == 'UK') && year == 2020 -> a
					NOT(country == 'NL' || year == 2020) -> c d
					'two words' == 1 -> c
					a.b == 1 -> c
					""".lines()
				.map((line) -> line.split(" -> "))
				.forEach((test) -> assertThat(ids(store, SearchRequest.from(NORTH).filterExpression(test[0]).build()))
					.as(test[0])
					.isEqualTo(test[1]));
		}

		@Test
		void aLongChainOfConditionsIsOneFlatList() {
			VectorStore store = filled(builder());
			FilterExpressionBuilder is = new FilterExpressionBuilder();
			FilterExpressionBuilder.Op filter = is.eq("country", "NL");
			// MariaDB is slow to plan thousands of comparisons, so the depth is in NOT
			for (int i = 0; i < 300; i++) {
				filter = (i % 2 != 0) ? is.or(filter, is.eq("year", i + 3000)) : is.or(is.eq("n", i), is.group(filter));
			}
			for (int i = 0; i < 50_000; i++) {
				filter = is.not(filter);
			}
			store.delete(filter.build());
			assertThat(ids(store, NORTH)).isEqualTo("a c d");
			assertThat(this.database.statements("DELETE").get(0)).doesNotContain("((", "NOT");
		}

		@Test
		void anyNestingOfConditionsKeepsItsMeaning() {
			SingleStoreVectorStore store = builder().build();
			store.afterPropertiesSet();
			// Document n has each field b whose bit is set in n
			for (int n = 0; n < 8; n++) {
				Map<String, Object> metadata = new HashMap<>();
				BitSet.valueOf(new long[] { n }).stream().forEach((bit) -> metadata.put("b" + bit, 1));
				store.add(List.of(new Document(String.valueOf(n), "north", metadata)));
			}
			Random random = new Random(7);
			for (int i = 0; i < 40; i++) {
				Formula formula = Formula.next(random, 4);
				assertThat(store
					.similaritySearch(SearchRequest.from(NORTH).filterExpression(formula.filter().build()).build()))
					.map((document) -> Integer.valueOf(document.getId()))
					.containsExactlyInAnyOrderElementsOf(
							IntStream.range(0, 8).filter(formula.holds()).boxed().toList());
			}
		}

		@Test
		void keysAndValuesAreBound() {
			VectorStore store = filled(builder());
			FilterExpressionBuilder is = new FilterExpressionBuilder();
			assertThat(ids(store, is.eq(AWKWARD, AWKWARD))).isEqualTo("a");
			assertThat(ids(store, is.in(AWKWARD, AWKWARD))).isEqualTo("a");
			assertThat(this.database.statements("")).noneMatch((sql) -> sql.contains("1=1"));
			assertThat(ids(store, is.eq("big", Long.MAX_VALUE - 1))).isEqualTo("b");
			assertThat(ids(store, is.gt("at", Instant.EPOCH))).isEqualTo("b");
			assertThat(ids(store, is.eq("ratio", 0.1f))).isEqualTo("a");
			assertThat(ids(store, is.eq("\"two words\"", 1))).isEqualTo("c");
			assertThat(ids(store, is.in("country", List.of()))).isEmpty();
			assertThat(ids(store, is.nin("country", List.of()))).isEqualTo("a b c");
			for (Object value : Arrays.asList(null, Double.NaN, List.of(1), Map.of())) {
				assertThatIllegalArgumentException().isThrownBy(() -> store.delete(is.ne("year", value).build()))
					.withMessageContaining("filter on 'year'");
			}
		}

		@Test
		void viewsChangeTheNamespaceAndTheKindOfSearch() {
			SingleStoreVectorStore hybrid = filled(builder().hybridSearch(true).namespace("red"));
			SearchRequest request = SearchRequest.builder().query("north zebra").topK(2).build();
			assertThat(ids(hybrid, request)).isEqualTo("a b");
			hybrid.add(List.of(new Document("z", "zebra zebra south", Map.of())));
			assertThat(ids(hybrid, SearchRequest.from(request).query("zebra northern").build())).isEqualTo("z a");
			assertThat(ids(hybrid.withHybridSearch(false), SearchRequest.from(request).query("zebra northern").build()))
				.isEqualTo("a b");
			hybrid.inNamespace("blue").add(List.of(new Document("a", "west", Map.of())));
			assertThat(this.indexes.open("vector_store").stats().namespaces()).containsExactly(entry("blue", 1L),
					entry("red", 5L));
		}

		@Test
		void createsNothingUnlessAsked() {
			SingleStoreVectorStore store = builder().initializeSchema(false).build();
			store.afterPropertiesSet();
			assertThat(this.database.statements("")).isEmpty();
			assertThatExceptionOfType(InvalidDataAccessResourceUsageException.class)
				.isThrownBy(() -> store.similaritySearch(NORTH))
				.withMessageContainingAll("no vector index 'vector_store'", "initialize-schema=true");
			this.indexes.create(VectorIndexDefinition.of("vector_store", 2));
			assertThat(store.similaritySearch(NORTH)).isEmpty();
		}

		@Test
		void anExistingIndexIsKeptAndMustAgree() {
			filled(builder().metric(VectorMetric.EUCLIDEAN));
			SingleStoreVectorStore again = builder().build();
			again.afterPropertiesSet();
			assertThat(again.similaritySearch(NORTH).get(1).getScore()).isCloseTo(0.5, within(1e-6));
			assertThatIllegalStateException().isThrownBy(builder().dimensions(3).build()::afterPropertiesSet)
				.withMessageContaining("created with dimensions 2, but the store is set to 3");
			assertThatIllegalStateException()
				.isThrownBy(builder().metric(VectorMetric.COSINE).build()::afterPropertiesSet)
				.withMessageContaining("created with metric EUCLIDEAN");
		}

		@Test
		void keepsTextInTheMetadataOfAPythonIndex() {
			this.database.createPythonIndex("docs", "index_docs", "dotproduct");
			this.jdbc.update("INSERT INTO index_docs (id, vector, metadata) VALUES "
					+ "('py', '[0,2]', '{\"body\": \"from python\", \"none\": null}'), ('bare', '[1,0]', NULL)");
			VectorStore store = builder().indexName("docs").contentKey("body").build();
			store.add(List.of(new Document("java", "north", Map.of())));
			List<Document> found = store.similaritySearch(NORTH);
			assertThat(found).extracting(Document::getText).containsExactly("from python", "north", "");
			assertThat(found.get(0).getMetadata()).containsOnlyKeys("distance");
			assertThatIllegalArgumentException()
				.isThrownBy(() -> store.add(List.of(new Document("north", Map.of("body", "other")))))
				.withMessageContaining("has metadata 'body'");
		}

		@Test
		void isObserved() {
			TestObservationRegistry registry = TestObservationRegistry.create();
			filled(builder().observationRegistry(registry)).inNamespace("red").similaritySearch(NORTH);
			TestObservationRegistryAssert.assertThat(registry)
				.hasAnObservation((observation) -> observation.hasContextualNameEqualTo("singlestore query")
					.hasHighCardinalityKeyValue("db.collection.name", "vector_store")
					.hasHighCardinalityKeyValue("db.namespace", "red")
					.hasHighCardinalityKeyValue("db.search.similarity_metric", "cosine"));
		}

		private Builder builder() {
			return SingleStoreVectorStore.builder(this.indexes, new CompassEmbeddingModel()).initializeSchema(true);
		}

		private static SingleStoreVectorStore filled(Builder builder) {
			SingleStoreVectorStore store = builder.build();
			store.afterPropertiesSet();
			store.add(List.of(
					new Document("a", "north",
							Map.of("country", "UK", "year", 2020, "open", true, AWKWARD, AWKWARD, "big", Long.MAX_VALUE,
									"at", Instant.EPOCH, "ratio", 0.1f)),
					new Document("b", "north east",
							Map.of("country", "NL", "year", 2021.5, "open", false, "big", Long.MAX_VALUE - 1, "at",
									Instant.ofEpochSecond(60))),
					new Document("c", "east", Map.of("country", "uk", "year", "2020", "two words", 1, "a.b", 1)),
					new Document("d", "south", Map.of())));
			return store;
		}

		private static String ids(VectorStore store, FilterExpressionBuilder.Op filter) {
			return ids(store, SearchRequest.from(NORTH).filterExpression(filter.build()).build());
		}

		private static String ids(VectorStore store, SearchRequest request) {
			return store.similaritySearch(request).stream().map(Document::getId).collect(Collectors.joining(" "));
		}

	}

	/**
	 * A random filter, and the numbers of the documents that it should match.
	 */
	private record Formula(FilterExpressionBuilder.Op filter, IntPredicate holds) {

		static Formula next(Random random, int depth) {
			FilterExpressionBuilder is = new FilterExpressionBuilder();
			if (depth == 0) {
				int bit = random.nextInt(3);
				return new Formula(is.eq("b" + bit, 1), (n) -> (n & (1 << bit)) != 0);
			}
			Formula left = next(random, depth - 1);
			Formula right = next(random, random.nextInt(depth));
			return switch (random.nextInt(3)) {
				case 0 -> new Formula(is.and(left.filter, right.filter), left.holds.and(right.holds));
				case 1 -> new Formula(is.or(right.filter, left.filter), left.holds.or(right.holds));
				default -> new Formula(is.not(left.filter), left.holds.negate());
			};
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
