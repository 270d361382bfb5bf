package io.github.s2spring.autoconfigure.fusion;

import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;
import org.springframework.boot.jdbc.metadata.HikariDataSourcePoolMetadata;
import org.springframework.context.annotation.Bean;

import io.github.s2spring.jdbc.FusionHikariDataSource;

/**
 * Reports a pool that has not started as empty. Boot registers its connection gauges only
 * if they have a value at start-up, and with Fusion the pool starts on its first real
 * use.
 */
@AutoConfiguration(after = FusionAutoConfiguration.class, before = DataSourceAutoConfiguration.class)
@ConditionalOnClass(value = HikariDataSource.class, name = "io.micrometer.core.instrument.MeterRegistry")
@ConditionalOnBean(FusionDataSourcePostProcessor.class)
public final class FusionPoolMetadataAutoConfiguration {

	FusionPoolMetadataAutoConfiguration() {
	}

	@Bean
	DataSourcePoolMetadataProvider fusionPoolMetadataProvider() {
		return (dataSource) -> {
			HikariDataSource pool = DataSourceUnwrapper.unwrap(dataSource, HikariConfigMXBean.class,
					HikariDataSource.class);
			return (pool != null
					&& FusionHikariDataSource.class.isAssignableFrom(AopProxyUtils.ultimateTargetClass(pool)))
							? new EmptyUntilStarted(pool) : null;
		};
	}

	private static final class EmptyUntilStarted extends HikariDataSourcePoolMetadata {

		EmptyUntilStarted(HikariDataSource pool) {
			super(pool);
		}

		@Override
		public Integer getActive() {
			HikariPoolMXBean pool = getDataSource().getHikariPoolMXBean();
			return (pool != null) ? pool.getActiveConnections() : 0;
		}

		@Override
		public Integer getIdle() {
			HikariPoolMXBean pool = getDataSource().getHikariPoolMXBean();
			return (pool != null) ? pool.getIdleConnections() : 0;
		}

	}

}
