package io.github.s2spring.autoconfigure.ai;

import javax.sql.DataSource;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

import io.github.s2spring.ai.index.VectorIndexes;

/**
 * Supplies {@link VectorIndexes} on the application's data source, with or without Spring
 * AI. The bean is lazy, so it is created only if something uses it.
 */
@AutoConfiguration(after = DataSourceAutoConfiguration.class)
@ConditionalOnSingleCandidate(DataSource.class)
@Lazy
public final class VectorIndexesAutoConfiguration {

	@Bean
	@ConditionalOnMissingBean
	@DependsOnDatabaseInitialization
	VectorIndexes singleStoreVectorIndexes(DataSource dataSource) {
		return VectorIndexes.of(dataSource);
	}

}
