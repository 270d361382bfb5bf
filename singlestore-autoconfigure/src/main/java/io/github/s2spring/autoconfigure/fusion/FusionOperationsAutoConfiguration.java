package io.github.s2spring.autoconfigure.fusion;

import io.micrometer.observation.ObservationRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.observation.FusionObservationConvention;

/**
 * Auto-configuration for watching Fusion in production: audit events, observations and an
 * Actuator endpoint.
 */
@AutoConfiguration(after = FusionAutoConfiguration.class)
@ConditionalOnSwitch("singlestoredb.fusion.enabled")
public final class FusionOperationsAutoConfiguration {

	FusionOperationsAutoConfiguration() {
	}

	@Bean
	FusionEventPublisher fusionEventPublisher(ApplicationContext context) {
		return new FusionEventPublisher(context);
	}

	// spring-web brings the Observation API, so it is always there.
	@Bean
	FusionObserver fusionObserver(ObjectProvider<ObservationRegistry> registry,
			ObjectProvider<FusionObservationConvention> convention) {
		return new FusionObserver(registry, convention);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
	static class EndpointConfiguration {

		@Bean
		@ConditionalOnAvailableEndpoint
		FusionEndpoint fusionEndpoint(FusionRegistry registry) {
			return new FusionEndpoint(registry);
		}

	}

}
