package io.github.s2spring.autoconfigure.pipelines;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

import javax.sql.DataSource;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.sql.SingleStoreOperationsAutoConfiguration;
import io.github.s2spring.ingest.pipelines.PipelineTables;
import io.github.s2spring.ingest.pipelines.Pipelines;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

class PipelineMonitoringTests {

	private static final String HEALTH = "management.health.singlestore-pipelines.enabled=true";

	private static final String METRICS = "singlestoredb.pipelines.metrics.enabled=true";

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final PipelineTables tables = new PipelineTables(this.database.dataSource());

	private final ApplicationContextRunner withoutDatabase = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(SingleStoreOperationsAutoConfiguration.class,
				PipelineMonitoringAutoConfiguration.class));

	private final ApplicationContextRunner runner = this.withoutDatabase.withBean(DataSource.class,
			this.tables::dataSource);

	private final AtomicLong nanoTime = new AtomicLong();

	private final PipelineStatusCache cache = new PipelineStatusCache(
			Pipelines.create(new JdbcTemplate(this.tables.dataSource()))::list, Duration.ofSeconds(30),
			this.nanoTime::get);

	private final MeterRegistry registry = new SimpleMeterRegistry();

	@Test
	void byDefaultThereIsOnlyALazyBean() {
		this.runner.run((context) -> {
			assertThat(context.getBeanFactory().containsSingleton("singleStorePipelines")).isFalse();
			assertThat(context).hasSingleBean(Pipelines.class)
				.doesNotHaveBean(PipelineMonitoringAutoConfiguration.class);
		});
	}

	@Test
	void eachSwitchAddsOnlyItsBeanAndNeedsOnlyItsLibrary() {
		this.runner.withPropertyValues(HEALTH)
			.withClassLoader(new FilteredClassLoader("io.micrometer.core"))
			.run((context) -> assertThat(context).hasSingleBean(HealthIndicator.class)
				.doesNotHaveBean(MeterBinder.class));
		this.runner.withPropertyValues(METRICS)
			.run((context) -> assertThat(context).hasSingleBean(MeterBinder.class)
				.doesNotHaveBean(HealthIndicator.class));
		this.runner.withPropertyValues(HEALTH, METRICS)
			.withClassLoader(new FilteredClassLoader(HealthIndicator.class, MeterBinder.class))
			.run((context) -> assertThat(context).doesNotHaveBean(HealthIndicator.class)
				.doesNotHaveBean(MeterBinder.class));
	}

	@Test
	void backsOff() {
		Pipelines own = Pipelines.create(new JdbcTemplate(this.tables.dataSource()));
		this.runner.withBean(Pipelines.class, () -> own)
			.run((context) -> assertThat(context).getBean(Pipelines.class).isSameAs(own));
		this.runner.withBean("second", DataSource.class, this.database::dataSource)
			.withPropertyValues(HEALTH)
			.run((context) -> assertThat(context).doesNotHaveBean(Pipelines.class)
				.doesNotHaveBean(HealthIndicator.class));
	}

	@Test
	void healthAndGaugesShareOneReadAndStartUpMakesNone() {
		this.tables.pipeline("p", "Running", 0);
		this.tables.error("p", "Error", 1000, 1L);
		this.runner.withPropertyValues(HEALTH, METRICS, "singlestoredb.pipelines.error-window=3600")
			.withConfiguration(AutoConfigurations.of(MetricsAutoConfiguration.class))
			.withBean(MeterRegistry.class, () -> this.registry)
			.run((context) -> {
				assertThat(this.tables.statements()).isEmpty();
				assertThat(context.getBean(HealthIndicator.class).health().getStatus()).isEqualTo(Status.UP);
				assertThat(count()).isOne();
				assertThat(gauge("errors.recent", "p")).isOne();
				assertThat(this.tables.statements()).hasSize(4);
			});
	}

	@Test
	void isUpOnTheEmbeddedServersOwnViews() {
		this.tables.execute("CREATE PIPELINE p AS LOAD DATA FS '/files' INTO TABLE VIEW_PIPELINES");
		this.withoutDatabase.withBean(DataSource.class, this.database::dataSource)
			.withPropertyValues(HEALTH)
			.run((context) -> assertThat(context.getBean(HealthIndicator.class).health())
				.isEqualTo(Health.up().withDetail("pipelines", Map.of("p", details("STOPPED", 0, 0))).build()));
	}

	@Test
	void refusesDurationsUnderASecond() {
		for (String property : List.of("singlestoredb.pipelines.cache-duration",
				"singlestoredb.pipelines.error-window")) {
			this.runner.withPropertyValues(HEALTH, property + "=0")
				.run((context) -> assertThat(context).getFailure()
					.hasStackTraceContaining("Invalid setting '" + property + "'"));
		}
	}

	@Test
	void healthIsDownOnlyInTheErrorState() {
		HealthIndicator indicator = new PipelinesHealthIndicator(this.cache);
		this.tables.pipeline("kafka", "Running", 3);
		this.tables.cursor("kafka", "KAFKA", 10, 4);
		this.tables.error("kafka", "Error", 1, 1L);
		this.tables.pipeline("files", "Paused", 0);
		this.tables.file("files", "Unloaded");
		assertThat(indicator.health()).isEqualTo(Health.up()
			.withDetail("pipelines", Map.of("kafka",
					Map.of("state", "RUNNING", "recentErrors", 1L, "skippedBatchPartitions", 3L, "lagOffsets", 6L),
					"files",
					Map.of("state", "UNKNOWN", "recentErrors", 0L, "skippedBatchPartitions", 0L, "lagFiles", 1L)))
			.build());
		this.tables.pipeline("files", "Error", 0);
		pass(29);
		assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
		pass(1);
		assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
		assertThat(indicator.health().toString()).doesNotContain(PipelineTables.SECRET);
	}

	@Test
	void gaugesFollowPipelinesThatComeAndGo() {
		new PipelineGauges(this.cache, this.registry).register();
		assertThat(count()).isZero();
		this.tables.pipeline("kafka", "Running", 3);
		this.tables.cursor("kafka", "KAFKA", 10, 4);
		this.tables.pipeline("files", "Error", 0);
		this.tables.file("files", "Unloaded");
		pass(30);
		assertThat(count()).isEqualTo(2);
		assertThat(List.of("running", "failed", "partitions.skipped", "lag.offsets"))
			.map((name) -> gauge(name, "kafka"))
			.containsExactly(1.0, 0.0, 3.0, 6.0);
		assertThat(List.of("running", "failed", "lag.files")).map((name) -> gauge(name, "files"))
			.containsExactly(0.0, 1.0, 1.0);
		assertThat(this.registry.getMeters()).hasSize(11).hasOnlyElementsOfType(Gauge.class);
		assertThat(this.registry.getMeters()).flatMap((meter) -> meter.getId().getTags())
			.containsOnly(Tag.of("pipeline", "kafka"), Tag.of("pipeline", "files"));
		this.tables.drop("files");
		pass(30);
		assertThat(gauge("failed", "files")).isNaN();
		assertThat(this.registry.getMeters()).hasSize(6);
		this.tables.pipeline("files", "Running", 0);
		pass(30);
		assertThat(count()).isEqualTo(2);
		assertThat(gauge("running", "files")).isOne();
	}

	@Test
	void failedReadIsCachedAndShowsNoText() {
		new PipelineGauges(this.cache, this.registry).register();
		this.tables.pipeline("p", "Running", 0);
		assertThat(count()).isOne();
		this.tables.execute("ALTER TABLE VIEW_PIPELINES_CURSORS RENAME TO hidden");
		this.tables.statements().clear();
		pass(30);
		assertThat(new PipelinesHealthIndicator(this.cache).health())
			.isEqualTo(Health.down().withDetail("error", BadSqlGrammarException.class.getName()).build());
		assertThat(count()).isNaN();
		assertThat(gauge("running", "p")).isNaN();
		assertThat(this.tables.statements()).hasSize(1);
		this.tables.execute("ALTER TABLE hidden RENAME TO VIEW_PIPELINES_CURSORS");
		pass(30);
		assertThat(gauge("running", "p")).isOne();
	}

	private static Map<String, Object> details(String state, long errors, long skipped) {
		return Map.of("state", state, "recentErrors", errors, "skippedBatchPartitions", skipped);
	}

	private void pass(int seconds) {
		this.nanoTime.addAndGet(Duration.ofSeconds(seconds).toNanos());
	}

	private double count() {
		return this.registry.get("singlestore.pipelines").gauge().value();
	}

	private double gauge(String name, String pipeline) {
		return this.registry.get("singlestore.pipeline." + name).tag("pipeline", pipeline).gauge().value();
	}

}
