package io.github.s2spring.autoconfigure.pipelines;

import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

import io.github.s2spring.autoconfigure.ConditionalOnSwitch;
import io.github.s2spring.autoconfigure.SingleStoreBindAdvisor;
import io.github.s2spring.autoconfigure.sql.SingleStoreOperationsAutoConfiguration;
import io.github.s2spring.ingest.pipelines.Pipelines;

/**
 * Auto-configuration for the health indicator and the gauges of {@link Pipelines}. Both
 * are off by default, and neither runs a query until it is read.
 */
@AutoConfiguration(after = SingleStoreOperationsAutoConfiguration.class)
@Conditional(OnPipelineMonitoringCondition.class)
@ConditionalOnSingleCandidate(Pipelines.class)
@EnableConfigurationProperties(PipelineMonitoringProperties.class)
@Import(SingleStoreBindAdvisor.class)
public final class PipelineMonitoringAutoConfiguration {

	PipelineMonitoringAutoConfiguration() {
	}

	@Bean
	PipelineStatusCache singleStorePipelineStatusCache(ObjectProvider<Pipelines> pipelines,
			PipelineMonitoringProperties properties) {
		return new PipelineStatusCache(() -> pipelines.getObject().withErrorWindow(properties.errorWindow()).list(),
				properties.cacheDuration(), System::nanoTime);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(HealthIndicator.class)
	@ConditionalOnSwitch(OnPipelineMonitoringCondition.HEALTH)
	static class PipelinesHealthConfiguration {

		@Bean
		@ConditionalOnMissingBean(name = "singleStorePipelinesHealthIndicator")
		HealthIndicator singleStorePipelinesHealthIndicator(PipelineStatusCache cache) {
			return new PipelinesHealthIndicator(cache);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterBinder.class)
	@ConditionalOnSwitch(OnPipelineMonitoringCondition.METRICS)
	static class PipelinesMetricsConfiguration {

		@Bean
		@ConditionalOnMissingBean(name = "singleStorePipelinesMeterBinder")
		MeterBinder singleStorePipelinesMeterBinder(PipelineStatusCache cache) {
			return (registry) -> new PipelineGauges(cache, registry).register();
		}

	}

}
