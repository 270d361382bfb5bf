package io.github.s2spring.autoconfigure.pipelines;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * The settings that the health indicator and the gauges for pipelines share.
 *
 * @param cacheDuration How long the health indicator and the gauges reuse one reading of
 * the pipelines. A bare number is seconds.
 * @param errorWindow How long the health indicator and the gauges count an error as
 * recent. A bare number is seconds.
 */
@ConfigurationProperties("singlestoredb.pipelines")
record PipelineMonitoringProperties(@DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS) Duration cacheDuration,
		@DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS) Duration errorWindow) {

	PipelineMonitoringProperties {
		// Without a cache, each gauge would run the queries for itself
		requireOneSecond("cache-duration", cacheDuration);
		requireOneSecond("error-window", errorWindow);
	}

	private static void requireOneSecond(String name, Duration value) {
		if (value.toSeconds() < 1) {
			throw new InvalidSettingException("singlestoredb.pipelines." + name, "it is shorter than a second",
					"Set it to 1s or more.");
		}
	}

}
