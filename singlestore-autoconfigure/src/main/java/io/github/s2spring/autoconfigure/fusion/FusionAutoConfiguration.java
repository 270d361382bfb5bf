package io.github.s2spring.autoconfigure.fusion;

import java.nio.file.Path;

import javax.sql.DataSource;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.SingleStoreBinding;
import io.github.s2spring.autoconfigure.connection.JdbcTarget;
import io.github.s2spring.commands.catalog.CatalogCommands;
import io.github.s2spring.fusion.FusionInterceptor;
import io.github.s2spring.fusion.FusionProgressListener;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.grammar.GrammarLimits;

/**
 * Auto-configuration for Fusion SQL: the registry, the handler beans in it, and
 * interception on the data source that Spring Boot builds.
 */
@AutoConfiguration(before = DataSourceAutoConfiguration.class)
@EnableConfigurationProperties(FusionProperties.class)
@Import(SingleStoreBinding.class)
@ImportRuntimeHints(FusionRuntimeHints.class)
public final class FusionAutoConfiguration {

	FusionAutoConfiguration() {
	}

	/**
	 * Defined when Fusion is off too, so that code which wraps its own data source still
	 * starts.
	 */
	@Bean
	FusionRegistry fusionRegistry(FusionProperties properties, ObjectProvider<FusionInterceptor> interceptors,
			ObjectProvider<FusionProgressListener> listeners, FusionHandlerRegistrar registrar) {
		FusionProperties.Limits limits = properties.limits();
		FusionRegistry.Builder builder = FusionRegistry.builder()
			.enabled(properties.enabled())
			.readOnly(properties.readOnly())
			.allow(properties.allow())
			.deny(properties.deny())
			.localRoot(StringUtils.hasText(properties.localRoot()) ? Path.of(properties.localRoot()) : null)
			.limits(new GrammarLimits(limits.statementLength(), limits.jsonDepth(), limits.grammarSize(),
					limits.grammarDepth()), limits.handlerDepth())
			// Looked up on use: a listener may itself depend on the data source.
			.progressListener((command, activity, done, total) -> listeners.orderedStream()
				.forEach((listener) -> listener.onProgress(command, activity, done, total)));
		interceptors.orderedStream().forEach(builder::interceptor);
		return registrar.fill(builder.build());
	}

	@Bean
	FusionHandlerRegistrar fusionHandlerRegistrar(ConfigurableListableBeanFactory beanFactory,
			FusionProperties properties) {
		return new FusionHandlerRegistrar(beanFactory, properties);
	}

	@Bean
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	BuiltInCommands fusionCatalogCommands(FusionRegistry registry) {
		return new BuiltInCommands(CatalogCommands.of(registry));
	}

	/**
	 * Runs before Boot defines its data source, so any that exists is the application's.
	 */
	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnMissingBean(value = DataSource.class, search = SearchStrategy.CURRENT)
	static FusionDataSourcePostProcessor fusionDataSourcePostProcessor(ObjectProvider<FusionRegistry> registry,
			ObjectProvider<JdbcTarget> target) {
		return new FusionDataSourcePostProcessor(registry, target);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	@ConditionalOnSwitch("singlestoredb.fusion.enabled")
	@ConditionalOnProperty(name = "spring.datasource.connection-fetch", havingValue = "lazy")
	static LazyFetchPostProcessor fusionLazyFetchPostProcessor() {
		return new LazyFetchPostProcessor();
	}

}
