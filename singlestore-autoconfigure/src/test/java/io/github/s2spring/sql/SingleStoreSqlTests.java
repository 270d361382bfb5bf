package io.github.s2spring.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.sql.DataSource;

import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

import io.github.s2spring.OnBothDrivers;
import io.github.s2spring.Route;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assumptions.assumeThat;

/**
 * SingleStore's own SQL, on the embedded server with each driver, and on SingleStore if
 * there is one.
 */
class SingleStoreSqlTests {

	abstract static class Contract {

		JdbcTemplate template;

		JdbcClient client;

		SingleStoreOperations operations;

		void createTable(DataSource dataSource) {
			this.template = new JdbcTemplate(dataSource);
			this.client = SingleStoreTypes.create().jdbcClient(new NamedParameterJdbcTemplate(this.template));
			this.operations = SingleStoreOperations.create(this.template);
			this.template.execute("CREATE TABLE t (id BIGINT PRIMARY KEY, n INT, doc JSON, v VECTOR(2))");
			this.template.execute(
					"""
							INSERT INTO t VALUES (1, 5, '{"name":"a","n":2}', '[1,2]'), (2, NULL, NULL, NULL), (3, 5, NULL, NULL)""");
		}

		@Test
		void showsLists() {
			Show show = this.operations.show();
			assertThat(List.of(show.databases(), show.databasesExtended(), show.schemas(), show.databaseStatus(),
					show.partitions(), show.partitionsExtended(), show.status(), show.statusExtended(),
					show.globalStatus(), show.sessionStatus(), show.tables(), show.tablesExtended(), show.tableStatus(),
					show.processlist(), show.columns("t"), show.fullColumns("t"), show.indexes("t"),
					show.createTable("t")))
				.allSatisfy((rows) -> assertThat(rows.get(0)).containsKey("Name"));
			assertThat(List.of(show.aggregates(), show.functions(), show.procedures(), show.pipelines(), show.errors(),
					show.warnings()))
				.allMatch(List::isEmpty);
		}

		@ParameterizedTest
		@EnumSource
		void readsAndWritesVariables(VariableScope scope) {
			Variables variables = this.operations.variables(scope);
			Object before = variables.get("autocommit");
			variables.set("autocommit", before);
			assertThat(variables.toMap()).containsEntry("autocommit", before);
		}

		@Test
		void keepsUserVariables() {
			Map<String, String> all = this.operations.inSession((variables) -> {
				variables.set("wanted", 1);
				variables.selectInto(List.of("a", "b"), "SELECT id, n FROM t WHERE id = @wanted");
				assertThat(variables.get("B", Integer.class)).isEqualTo(5);
				return variables.toMap();
			});
			assertThat(all).containsOnlyKeys("wanted", "a", "b");
		}

		@Test
		void readsInParallel() {
			Supplier<ParallelRead> read = () -> this.operations.select("SELECT id FROM t WHERE id > ?")
				.param(1)
				.parallel();
			for (ParallelRead mode : List.of(read.get(), read.get().materialized(1), read.get().partitionBy("id"))) {
				try (Stream<Long> ids = mode.stream(Long.class)) {
					assertThat(ids).containsExactlyInAnyOrder(2L, 3L);
				}
			}
		}

		@ParameterizedTest
		@MethodSource("io.github.s2spring.sql.SelectFormsTests#forms")
		void runsSelectForms(String sql) {
			assumeThat(this instanceof OnTheEmbeddedServer && sql.matches(".*(GROUP BY ALL|SAMPLE_RATIO).*"))
				.as("a form that the embedded server refuses")
				.isFalse();
			// Connector/J would refuse to read the zero dates that the forced casts give
			assertThat(this.client.sql(sql)
				.param("p", 1)
				.param("v", SqlVector.of(1, 2))
				.query((row, number) -> number)
				.list()).hasSize(1);
		}

		@ParameterizedTest
		@EnumSource
		void storesVectors(VectorType type) {
			String version = this.template.queryForObject("SELECT @@memsql_version", String.class);
			assumeThat(type == VectorType.F16 && version.matches("([78]\\.|9\\.0).*")).as("F16 before 9.1").isFalse();
			SqlVector vector = SqlVector.of(type, 1, -2, 3);
			this.template.execute("CREATE TABLE vectors (v " + vector.sqlType() + ")");
			this.template.update("INSERT INTO vectors VALUES (?), (?)", vector, vector.toBytes());
			for (String format : List.of("BINARY", "JSON")) {
				List<SqlVector> read = this.operations.inSession((variables) -> {
					this.operations.variables(VariableScope.LOCAL).set("vector_type_project_format", format);
					return this.template.query("SELECT v FROM vectors",
							(row, number) -> SqlVector.read(row, "v", type));
				});
				assertThat(read).containsExactly(vector, vector);
			}
			assertThatExceptionOfType(DataAccessException.class)
				.isThrownBy(() -> this.template.update("INSERT INTO vectors VALUES (?)", SqlVector.of(type, 1)));
		}

		@Test
		void storesFloatArraysJsonAndBson() {
			record Row(float[] v, Map<String, Object> doc, Document b) {
			}
			Row row = new Row(new float[] { 1, 2 }, Map.of("a", "b"), new Document("a", 1));
			this.template.execute("CREATE TABLE typed (v VECTOR(2), doc JSON, b BSON)");
			this.client.sql("INSERT INTO typed VALUES (?, ?, ?)")
				.params(row.v(), SingleStoreTypes.create().json(row.doc()), SqlBson.of(row.b()))
				.update();
			assertThat(this.client.sql("SELECT * FROM typed").query(Row.class).single()).usingRecursiveComparison()
				.isEqualTo(row);
			assertThat(this.client.sql("SELECT b :> JSON FROM typed").query(Document.class).single())
				.isEqualTo(row.b());
		}

	}

	@Nested
	@OnBothDrivers
	class OnTheEmbeddedServer extends Contract {

		@AutoClose
		private final TestDatabase database = EmbeddedServer.shared().createDatabase();

		@Parameter
		Route route;

		@BeforeEach
		void connect() {
			createTable(this.route.dataSource(this.database));
		}

	}

	@Nested
	@RequiresSingleStore
	class OnSingleStore extends Contract {

		@BeforeEach
		void connect(TestDatabase database) {
			createTable(database.dataSource());
		}

		@Test
		void showsDefinitions() {
			this.template.execute("CREATE VIEW w AS SELECT id FROM t");
			this.template.execute("CREATE FUNCTION zero() RETURNS INT AS BEGIN RETURN 0; END");
			this.template.execute("CREATE FUNCTION plus(a INT, b INT) RETURNS INT AS BEGIN RETURN a + b; END");
			this.template.execute("CREATE FUNCTION same(a INT) RETURNS INT AS BEGIN RETURN a; END");
			this.template.execute("CREATE AGGREGATE total(INT) RETURNS INT WITH STATE INT INITIALIZE WITH zero "
					+ "ITERATE WITH plus MERGE WITH plus TERMINATE WITH same");
			this.template.execute("CREATE PIPELINE p AS LOAD DATA FS '/tmp/nothing-here*' INTO TABLE t");
			Show show = this.operations.show();
			assertThat(List.of(show.createView("w"), show.createFunction("plus"), show.createAggregate("total"),
					show.createPipeline("p"), show.createPipelineExtended("p")))
				.map((rows) -> rows.get(0).get("Name"))
				.containsExactly("w", "plus", "total", "p", "p");
		}

		@Test
		void showsPlansAndReproductions() {
			Show show = this.operations.show();
			this.operations.inSession((variables) -> {
				this.template.queryForList("SELECT n FROM t");
				assertThat(show.plancache().get(0)).containsKey("Name");
				long plan = this.template.queryForObject(
						"SELECT MAX(plan_id) FROM information_schema.PLANCACHE WHERE database_name = DATABASE()",
						Long.class);
				assertThat(show.plan(plan)).isNotEmpty();
				assertThat(show.planJson(plan)).isNotEmpty();
				this.template.execute("REPRO SELECT n FROM t");
				assertThat(show.reproduction()).isNotEmpty();
				return show.reproductionInto(scratchFile());
			});
		}

		@Test
		void exportsToFiles() {
			for (ExportTarget target : List.of(ExportTarget.outfile(scratchFile()),
					ExportTarget.fs(scratchFile()).gzip(), ExportTarget.fs(scratchFile()).parquet(),
					ExportTarget.fs(scratchFile()).csv(CsvFormat.defaults().fieldsTerminatedBy(",").enclosedBy('"')))) {
				assertThat(this.operations.select("SELECT id, n FROM t").into(target)).as("%s", target).isEqualTo(3);
			}
		}

		/**
		 * The query names a missing table, which the server finds after it has parsed the
		 * statement and before it would contact the destination.
		 */
		@Test
		void parsesRemoteExports() {
			for (ExportTarget target : List.of(ExportTarget.s3("b/t", "eu", AwsCredentials.accessKey("i", "s")).gzip(),
					ExportTarget.gcs("b/p", "i", "s").parquet(), ExportTarget.azure("c/p", "n", "k").gzip(),
					ExportTarget.hdfs("hdfs://127.0.0.1:1/p"), ExportTarget.link("l", "p"),
					ExportTarget.kafka("127.0.0.1:1/t", Map.of("sasl.password", "p"))
						.kafkaKey("id")
						.csv(CsvFormat.defaults().fieldsTerminatedBy(",")))) {
				Throwable failure = catchThrowable(() -> this.operations.select("SELECT id FROM missing").into(target));
				assertThat(((SQLException) failure.getCause()).getErrorCode()).as("%s", target).isEqualTo(1146);
			}
		}

		private static String scratchFile() {
			return "/tmp/" + UUID.randomUUID();
		}

	}

}
