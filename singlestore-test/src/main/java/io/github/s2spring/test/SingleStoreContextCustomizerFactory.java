package io.github.s2spring.test;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Implements {@link AutoConfigureSingleStore}.
 */
final class SingleStoreContextCustomizerFactory implements ContextCustomizerFactory {

	@Override
	public @Nullable ContextCustomizer createContextCustomizer(Class<?> testClass,
			List<ContextConfigurationAttributes> attributes) {
		AutoConfigureSingleStore annotation = TestContextAnnotationUtils.findMergedAnnotation(testClass,
				AutoConfigureSingleStore.class);
		return (annotation != null) ? new Customizer(annotation) : null;
	}

	/**
	 * Equal for equal annotations, so that tests share a cached context.
	 *
	 * @param annotation what the test asks for
	 */
	private record Customizer(AutoConfigureSingleStore annotation) implements ContextCustomizer {

		@Override
		public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
			ConfigurableEnvironment environment = context.getEnvironment();
			ManagementApiEmulator emulator = EmulatorPropertySource.applyTo(environment, this.annotation);
			try {
				TestDatabase database = addDatabase(context);
				register(context, "managementApiEmulator", emulator.endpoint(database.host(), database.port()));
			}
			catch (RuntimeException ex) {
				emulator.close();
				throw ex;
			}
		}

		private TestDatabase addDatabase(ConfigurableApplicationContext context) {
			ConfigurableEnvironment environment = context.getEnvironment();
			ServerChooser chooser = new ServerChooser(TestSettings.of(environment));
			TestServer server = chooser.choose(this.annotation.server());
			TestDatabase database = chooser.createDatabase(server);
			if (server == TestServer.EMBEDDED) {
				beans(context).registerDisposableBean("embeddedServerHold",
						EmbeddedServer.shared().holdAtExit()::close);
			}
			register(context, "singleStoreTestDatabase", database);
			environment.getPropertySources()
				.addFirst(new MapPropertySource("singlestoreTestDatabase",
						DatabaseProperties.of(database, server, environment)));
			return database;
		}

		// Registered before the application's beans, so closed after them
		private static void register(ConfigurableApplicationContext context, String name, AutoCloseable bean) {
			beans(context).registerSingleton(name, bean);
			beans(context).registerDisposableBean(name, bean::close);
		}

		private static DefaultListableBeanFactory beans(ConfigurableApplicationContext context) {
			return (DefaultListableBeanFactory) context.getBeanFactory();
		}

	}

}
