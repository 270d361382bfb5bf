package io.github.s2spring.autoconfigure.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.tck.TestObservationRegistry;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.configuration.support.DefaultBatchConfiguration;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.support.ListItemReader;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.ingest.BulkLoad;
import io.github.s2spring.ingest.BulkLoadObservationConvention;
import io.github.s2spring.ingest.BulkLoader;
import io.github.s2spring.ingest.DefaultBulkLoadObservationConvention;
import io.github.s2spring.ingest.LoadMethod;
import io.github.s2spring.ingest.LoadResult;
import io.github.s2spring.ingest.batch.BulkItemWriter;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class BulkLoaderAutoConfigurationTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate jdbc = new JdbcTemplate(this.database.dataSource());

	private final ApplicationContextRunner runner = runner(this.database.url());

	@BeforeEach
	void createTable() {
		this.jdbc.execute("CREATE TABLE reading (id INT PRIMARY KEY, level DOUBLE)");
	}

	@ParameterizedTest
	@CsvSource({ "true,singlestoredb", "false,singlestoredb", "true,spring.datasource", "false,spring.datasource" })
	void connectorJStreamsWithNoSettingAndStillRefusesFiles(boolean fusion, String prefix, @TempDir Path directory)
			throws IOException {
		Path file = Files.writeString(directory.resolve("private"), "99\t1\n");
		ApplicationContextRunner runner = this.runner.withPropertyValues("singlestoredb.fusion.enabled=" + fusion,
				"spring.datasource.hikari.maximum-pool-size=1");
		if (prefix.startsWith("spring")) {
			runner = runner.withPropertyValues("spring.datasource.url=" + this.database.jdbcUrl(),
					"spring.datasource.username=" + this.database.user(),
					"spring.datasource.password=" + this.database.password());
		}
		runner.run((context) -> {
			ThrowingCallable readFile = () -> context.getBean(JdbcTemplate.class)
				.execute("LOAD DATA LOCAL INFILE '" + file + "' INTO TABLE reading");
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(readFile);
			assertThat(load(context).load(Reading.class, readings(1, 2)))
				.isEqualTo(new LoadResult(2, 0, LoadMethod.LOAD_DATA));
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(readFile);
			// The server refuses this before it asks for the rows, so the stream is
			// unused
			context.getBean(JdbcTemplate.class)
				.execute("CREATE VIEW totals AS SELECT MAX(id) AS id, SUM(level) AS level FROM reading");
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> context.getBean(BulkLoader.class).into("totals").load(Reading.class, readings(3)));
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(readFile);
		});
		assertThat(ids()).containsExactly(1, 2);
	}

	@ParameterizedTest
	@CsvSource({ "false,INSERT", "true,LOAD_DATA" })
	void theVendorsDriverStreamsOnlyWithLocalInfile(boolean localInfile, LoadMethod method) {
		runner(Route.VENDOR.url(this.database))
			.withPropertyValues("singlestoredb.local-infile=" + localInfile, "singlestoredb.rewrite-batches=true")
			.run((context) -> assertThat(load(context).load(Reading.class, readings(1, 2)).method()).isEqualTo(method));
		assertThat(ids()).containsExactly(1, 2);
	}

	@Test
	void nanAsNullAppliesToLoads() {
		this.runner.withPropertyValues("singlestoredb.nan-as-null=true").run((context) -> {
			assertThat(load(context).load(Reading.class, List.of(new Reading(1, Double.NaN))).method())
				.isEqualTo(LoadMethod.LOAD_DATA);
			assertThatExceptionOfType(DataIntegrityViolationException.class)
				.isThrownBy(() -> load(context).load(Reading.class, List.of(new Reading(2, Double.POSITIVE_INFINITY))));
		});
		assertThat(this.jdbc.queryForList("SELECT level FROM reading", Double.class)).containsExactly((Double) null);
	}

	@Test
	void loadsAreObservedByAConventionThatABeanReplaces() {
		TestObservationRegistry observations = TestObservationRegistry.create();
		ApplicationContextRunner observed = this.runner.withBean(ObservationRegistry.class, () -> observations);
		observed.run((context) -> {
			load(context).load(Reading.class, readings(1, 2));
			assertThatExceptionOfType(DuplicateKeyException.class)
				.isThrownBy(() -> load(context).load(Reading.class, readings(1)));
		});
		observed.withBean(BulkLoadObservationConvention.class, () -> new DefaultBulkLoadObservationConvention() {

			@Override
			public String getName() {
				return "imports";
			}

		}).run((context) -> load(context).usingInserts().load(Reading.class, readings(3)));
		assertThat(observations).hasHandledContextsThatSatisfy((all) -> assertThat(all)
			.extracting((each) -> each.getName() + each.getAllKeyValues() + (each.getError() != null))
			.containsExactly(
					"singlestore.bulk.load[keyValue(method=LOAD_DATA),keyValue(rows=2),keyValue(table=reading)]false",
					"singlestore.bulk.load[keyValue(method=none),keyValue(table=reading)]true",
					"imports[keyValue(method=INSERT),keyValue(rows=1),keyValue(table=reading)]false"));
	}

	@Test
	void aJpaTransactionCannotCommitAFailedLoad() {
		this.runner.run((context) -> {
			LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
			factory.setDataSource(context.getBean(DataSource.class));
			factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
			factory.setPackagesToScan(getClass().getPackageName());
			factory.afterPropertiesSet();
			TransactionTemplate transaction = new TransactionTemplate(new JpaTransactionManager(factory.getObject()));
			transaction.executeWithoutResult((status) -> load(context).load(Reading.class, readings(1)));
			assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(() -> transaction
				.executeWithoutResult((status) -> assertThatExceptionOfType(DuplicateKeyException.class)
					.isThrownBy(() -> load(context).load(Reading.class, readings(2, 1)))));
			assertThat(context.getBean(HikariDataSource.class).getHikariPoolMXBean().getActiveConnections()).isZero();
			factory.destroy();
		});
		assertThat(ids()).containsExactly(1);
	}

	@Test
	void aBatchStepWritesEachChunkInItsTransaction() {
		this.runner.withUserConfiguration(DefaultBatchConfiguration.class).run((context) -> {
			JobRepository repository = context.getBean(JobRepository.class);
			Step step = new StepBuilder("readings", repository).<Reading, Reading>chunk(2)
				.transactionManager(context.getBean(PlatformTransactionManager.class))
				.reader(new ListItemReader<>(readings(1, 2, 3, 4, 5, 1)))
				.writer(new BulkItemWriter<>(load(context), Reading.class))
				.build();
			assertThat(context.getBean(JobOperator.class)
				.start(new JobBuilder("import", repository).start(step).build(), new JobParameters())
				.getStatus()).isEqualTo(BatchStatus.FAILED);
		});
		assertThat(ids()).containsExactly(1, 2, 3, 4);
	}

	@Test
	void theLoaderIsMadeOnlyWhenUsedAndGivesWayToTheApplications() {
		this.runner.run(
				(context) -> assertThat(context.getBeanFactory().containsSingleton("singleStoreBulkLoader")).isFalse());
		BulkLoader own = BulkLoader.create(this.database.dataSource());
		this.runner.withBean(BulkLoader.class, () -> own)
			.run((context) -> assertThat(context).getBean(BulkLoader.class).isSameAs(own));
	}

	private static ApplicationContextRunner runner(String url) {
		return FusionContexts.on(url)
			.withConfiguration(AutoConfigurations.of(SingleStoreOperationsAutoConfiguration.class));
	}

	private static BulkLoad load(ApplicationContext context) {
		return context.getBean(BulkLoader.class).into("reading");
	}

	private static List<Reading> readings(int... ids) {
		return IntStream.of(ids).mapToObj((id) -> new Reading(id, 0.5)).toList();
	}

	private List<Integer> ids() {
		return this.jdbc.queryForList("SELECT id FROM reading ORDER BY id", Integer.class);
	}

	record Reading(int id, double level) {
	}

}
