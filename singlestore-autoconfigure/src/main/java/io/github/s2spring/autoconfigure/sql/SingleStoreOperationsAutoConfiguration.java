package io.github.s2spring.autoconfigure.sql;

import java.util.Objects;

import javax.sql.DataSource;

import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;
import org.springframework.boot.sql.init.dependency.DatabaseInitializationDependencyConfigurer;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.ingest.BulkLoadObservationConvention;
import io.github.s2spring.ingest.BulkLoader;
import io.github.s2spring.ingest.pipelines.Pipelines;
import io.github.s2spring.internal.driver.JdbcTarget;
import io.github.s2spring.sql.SingleStoreOperations;
import io.github.s2spring.sql.SingleStoreTypes;

/**
 * Auto-configuration for {@link SingleStoreOperations}, {@link BulkLoader},
 * {@link Pipelines}, {@link SingleStoreTypes}, and a {@link JdbcClient} that knows those
 * types.
 */
@AutoConfiguration(after = { DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class },
		before = JdbcClientAutoConfiguration.class)
@Import(DatabaseInitializationDependencyConfigurer.class)
@ImportRuntimeHints(SqlRuntimeHints.class)
public final class SingleStoreOperationsAutoConfiguration {

	@Bean
	@ConditionalOnMissingBean
	SingleStoreTypes singleStoreTypes(ObjectProvider<JsonMapper> jsonMapper) {
		return SingleStoreTypes.create(() -> jsonMapper.getIfUnique(JsonMapper::shared));
	}

	@Bean
	@ConditionalOnMissingBean
	@ConditionalOnSingleCandidate(NamedParameterJdbcTemplate.class)
	JdbcClient jdbcClient(NamedParameterJdbcTemplate template, SingleStoreTypes types) {
		return types.jdbcClient(template);
	}

	@Bean
	@Lazy
	@ConditionalOnMissingBean
	@ConditionalOnSingleCandidate(DataSource.class)
	@DependsOnDatabaseInitialization
	SingleStoreOperations singleStoreOperations(DataSource dataSource, ObjectProvider<JdbcTemplate> templates,
			SingleStoreTypes types, ObjectProvider<DataSourcePoolMetadataProvider> pools) {
		JdbcTemplate template = templates.getIfUnique(() -> new JdbcTemplate(dataSource));
		return SingleStoreOperations.create(template, types,
				() -> maxPoolSize(Objects.requireNonNull(template.getDataSource()), pools));
	}

	@Bean
	@Lazy
	@ConditionalOnMissingBean
	@ConditionalOnSingleCandidate(DataSource.class)
	@DependsOnDatabaseInitialization
	Pipelines singleStorePipelines(DataSource dataSource, ObjectProvider<JdbcTemplate> templates) {
		return Pipelines.create(templates.getIfUnique(() -> new JdbcTemplate(dataSource)));
	}

	@Bean
	@Lazy
	@ConditionalOnMissingBean
	@ConditionalOnSingleCandidate(DataSource.class)
	@DependsOnDatabaseInitialization
	BulkLoader singleStoreBulkLoader(DataSource dataSource, SingleStoreTypes types, BeanFactory beans) {
		BulkLoader.Builder builder = BulkLoader
			.builder(beans.getBeanProvider(JdbcTemplate.class).getIfUnique(() -> new JdbcTemplate(dataSource)))
			.types(types);
		beans.getBeanProvider(ObservationRegistry.class).ifUnique(builder::observationRegistry);
		beans.getBeanProvider(BulkLoadObservationConvention.class).ifAvailable(builder::observationConvention);
		beans.getBeanProvider(JdbcTarget.class)
			.ifAvailable((target) -> builder.nonFiniteAsNull(target.settings().options().nanAsNull(),
					target.settings().options().infAsNull()));
		return builder.build();
	}

	private static int maxPoolSize(DataSource dataSource, ObjectProvider<DataSourcePoolMetadataProvider> pools) {
		return pools.orderedStream()
			.map((provider) -> provider.getDataSourcePoolMetadata(dataSource))
			.filter(Objects::nonNull)
			.map(DataSourcePoolMetadata::getMax)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(0);
	}

}
