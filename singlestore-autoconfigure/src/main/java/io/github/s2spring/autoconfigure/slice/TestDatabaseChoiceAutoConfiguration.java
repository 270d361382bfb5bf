package io.github.s2spring.autoconfigure.slice;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.internal.driver.JdbcTarget;

/**
 * Keeps a test slice from replacing a database that the test itself names. Spring Boot
 * does so for {@code spring.datasource.url} only. A database that the application's
 * configuration names is still replaced.
 */
@AutoConfiguration(after = SingleStoreConnectionAutoConfiguration.class,
		beforeName = TestDatabaseChoiceAutoConfiguration.REPLACER)
@ConditionalOnClass(name = TestDatabaseChoiceAutoConfiguration.REPLACER)
@ConditionalOnProperty(name = TestDatabaseChoiceAutoConfiguration.REPLACE, havingValue = "NON_TEST",
		matchIfMissing = true)
@ConditionalOnBean(JdbcTarget.class)
@Import(TestDatabaseChoiceAutoConfiguration.Registrar.class)
public final class TestDatabaseChoiceAutoConfiguration {

	static final String REPLACER = "org.springframework.boot.jdbc.test.autoconfigure.TestDatabaseAutoConfiguration";

	static final String REPLACE = "spring.test.database.replace";

	private TestDatabaseChoiceAutoConfiguration() {
	}

	/**
	 * A registrar, as nothing else runs between our conditions and Boot's.
	 */
	static final class Registrar implements ImportBeanDefinitionRegistrar {

		private final ConfigurableEnvironment environment;

		Registrar(Environment environment) {
			this.environment = (ConfigurableEnvironment) environment;
		}

		@Override
		public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
			// A host overrides a URL, so the origin of the host is what counts
			String address = hasText("singlestoredb.host") ? "singlestoredb.host" : "singlestoredb.url";
			if (hasText(address) && isSetByTheTest(address)) {
				this.environment.getPropertySources()
					.addFirst(new MapPropertySource("singlestoreTestDatabaseChoice", Map.of(REPLACE, "NONE")));
			}
		}

		private boolean hasText(String name) {
			return StringUtils.hasText(SingleStoreBinder.of(this.environment).bind(name, String.class).orElse(""));
		}

		private boolean isSetByTheTest(String name) {
			return Stream.of("Dynamic Test Properties", "Inlined Test Properties")
				.map(this.environment.getPropertySources()::get)
				.filter(Objects::nonNull)
				.anyMatch((source) -> source.containsProperty(name));
		}

	}

}
