package io.github.s2spring.autoconfigure.ai;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistryAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.ai.document.Document;
import org.springframework.ai.vectorstore.SimpleVectorStore;
import org.springframework.ai.vectorstore.VectorStore;
import org.springframework.ai.vectorstore.observation.DefaultVectorStoreObservationConvention;
import org.springframework.ai.vectorstore.observation.VectorStoreObservationConvention;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DelegatingDataSource;

import io.github.s2spring.Route;
import io.github.s2spring.ai.CompassEmbeddingModel;
import io.github.s2spring.ai.VectorDatabase;
import io.github.s2spring.ai.WithoutLibraries;
import io.github.s2spring.ai.index.MetadataFilter;
import io.github.s2spring.ai.index.VectorIndex;
import io.github.s2spring.ai.index.VectorIndexDefinition;
import io.github.s2spring.ai.index.VectorIndexes;
import io.github.s2spring.ai.index.VectorMetric;
import io.github.s2spring.ai.index.VectorQuery;
import io.github.s2spring.ai.index.VectorRecord;
import io.github.s2spring.ai.store.SingleStoreVectorStore;

import static org.assertj.core.api.Assertions.assertThat;

class SingleStoreVectorStoreAutoConfigurationTests {

	private static final String PREFIX = "spring.ai.vectorstore.singlestore.";

	private final VectorDatabase database = VectorDatabase.embedded(Route.CONNECTOR_J);

	private final ApplicationContextRunner off = UseIndexes.runner(this.database).withBean(CompassEmbeddingModel.class);

	private final ApplicationContextRunner on = this.off.withPropertyValues("spring.ai.vectorstore.type=singlestore");

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

	@Test
	void makesNothingUnlessChosen() {
		this.off.run((context) -> {
			assertThat(context).doesNotHaveBean(VectorStore.class);
			assertThat(context.getBeanFactory().containsSingleton("singleStoreVectorIndexes")).isFalse();
		});
	}

	@Test
	void leavesTheDatabaseAloneUnlessAsked() {
		this.on.run((context) -> assertThat(context).hasSingleBean(SingleStoreVectorStore.class));
		assertThat(this.database.statements("")).isEmpty();
	}

	@Test
	void createsTheIndexWithTheModelsDimensions() {
		this.on.withPropertyValues(PREFIX + "initialize-schema=true")
			.run((context) -> assertThat(context.getBean(VectorIndexes.class).describe("vector_store"))
				.isEqualTo(VectorIndexDefinition.of("vector_store", 2)));
	}

	@Test
	void appliesTheProperties() {
		TestObservationRegistry registry = TestObservationRegistry.create();
		this.on.withPropertyValues(Stream
			.of("initialize-schema=true", "index-name=docs", "namespace=red", "dimensions=2", "metric=dot-product",
					"approximate=true", "index-options.index_type=HNSW_FLAT", "index-options.M=16",
					"index-options.efConstruction=80", "search-options.ef=40", "hybrid-search=true", "text-weight=0.25")
			.map(PREFIX::concat)
			.toArray(String[]::new)).withBean(ObservationRegistry.class, () -> registry).run((context) -> {
				VectorStore store = context.getBean(VectorStore.class);
				store.add(List.of(new Document("north")));
				assertThat(store.similaritySearch("northern")).extracting(Document::getScore).containsExactly(0.75);
				VectorIndex index = context.getBean(VectorIndexes.class).open("docs");
				assertThat(index.definition()).isEqualTo(VectorIndexDefinition.of("docs", 2)
					.withMetric(VectorMetric.DOT_PRODUCT)
					.withApproximate(true)
					.withIndexOptions(Map.of("index_type", "HNSW_FLAT", "M", 16, "efConstruction", 80))
					.withFullText(true));
				assertThat(index.stats().namespaces()).containsOnlyKeys("red");
				assertThat(this.database.statements("SELECT")).anyMatch((sql) -> sql.contains("'{\"ef\":40}'"));
				TestObservationRegistryAssert.assertThat(registry)
					.hasNumberOfObservationsWithNameEqualTo("db.vector.client.operation", 2);
			});
	}

	@Test
	void conventionBeanNamesTheObservationsOfTheStoreAndItsViews() {
		TestObservationRegistry registry = TestObservationRegistry.create();
		this.on.withPropertyValues(PREFIX + "initialize-schema=true")
			.withBean(ObservationRegistry.class, () -> registry)
			.withBean(VectorStoreObservationConvention.class,
					() -> new DefaultVectorStoreObservationConvention("documents"))
			.run((context) -> {
				SingleStoreVectorStore store = context.getBean(SingleStoreVectorStore.class);
				store.add(List.of(new Document("north")));
				store.inNamespace("red").similaritySearch("north");
			});
		TestObservationRegistryAssert.assertThat(registry).hasNumberOfObservationsWithNameEqualTo("documents", 2);
	}

	@Test
	void backsOffForTheApplicationsStore() {
		this.on.withBean(VectorStore.class, () -> SimpleVectorStore.builder(new CompassEmbeddingModel()).build())
			.run((context) -> assertThat(context).getBean(VectorStore.class).isInstanceOf(SimpleVectorStore.class));
	}

	@Test
	void indexesWorkWithoutSpringAi() throws Exception {
		WithoutLibraries.run(UseIndexes.class, "docs", "org.springframework.ai", "reactor");
	}

	static class UseIndexes implements Consumer<String> {

		@Override
		public void accept(String name) {
			try (VectorDatabase database = VectorDatabase.embedded(Route.CONNECTOR_J)) {
				runner(database)
					.withPropertyValues("spring.ai.vectorstore.type=singlestore", "spring.ai.model.chat=singlestore")
					.run((context) -> {
						VectorIndex index = context.getBean(VectorIndexes.class)
							.create(VectorIndexDefinition.of(name, 2));
						index.upsert(List.of(VectorRecord.of("a", 1, 0).withMetadata(Map.of("year", 2020))));
						assertThat(index.query(VectorQuery.near(1, 0).filter(MetadataFilter.eq("year", 2020))))
							.hasSize(1);
					});
			}
		}

		static ApplicationContextRunner runner(DataSource dataSource) {
			return new ApplicationContextRunner().withBean(DataSource.class, () -> new DelegatingDataSource(dataSource))
				.withConfiguration(AutoConfigurations.of(VectorIndexesAutoConfiguration.class,
						SingleStoreVectorStoreAutoConfiguration.class, HostedModelsAutoConfiguration.class));
		}

	}

}
