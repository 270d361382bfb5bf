package io.github.s2spring.sql;

import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.bson.BsonDocument;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.Route;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;
import static org.assertj.core.api.Assumptions.assumeThat;

/**
 * Most of these tests keep values in a binary and a text column, so that one row has both
 * wire forms and may hold what a typed column would refuse.
 */
@ParameterizedClass
@EnumSource
class SingleStoreTypesTests {

	private static final SqlVector VECTOR = SqlVector.of(1.5f, -2);

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private static final DataApiEmulator dataApi = DataApiEmulator.start(database);

	private final SingleStoreTypes types = SingleStoreTypes.create();

	private final Driver driver;

	private final JdbcTemplate template;

	private final JdbcClient client;

	SingleStoreTypesTests(Driver driver) {
		this.driver = driver;
		this.template = new JdbcTemplate(switch (driver) {
			case CONNECTOR_J -> database.dataSource();
			case VENDOR -> new DriverManagerDataSource(Route.VENDOR.jdbcUrl(database) + "?enableExtendedDataTypes=true",
					database.user(), database.password());
			case DATA_API -> new DriverManagerDataSource(dataApi.jdbcUrl(), database.user(), database.password());
		});
		this.client = this.types.jdbcClient(new NamedParameterJdbcTemplate(this.template));
	}

	@BeforeEach
	void createTable() {
		new JdbcTemplate(database.dataSource()).execute("CREATE OR REPLACE TABLE t (packed LONGBLOB, text LONGTEXT)");
	}

	@Test
	void aVectorNeedsNothingButSpring() {
		record Row(SqlVector packed, SqlVector text) {
		}
		this.template.update("INSERT INTO t VALUES (?, ?), (NULL, NULL)", VECTOR.toBytes(), VECTOR);
		List<Row> expected = List.of(new Row(VECTOR, VECTOR), new Row(null, null));
		assertThat(this.template.query("SELECT * FROM t", new DataClassRowMapper<>(Row.class))).isEqualTo(expected);
		assertThat(JdbcClient.create(this.template).sql("SELECT * FROM t").query(Row.class).list()).isEqualTo(expected);
		assertThat(this.template.queryForList("SELECT text FROM t", SqlVector.class)).containsExactly(VECTOR, null);
	}

	@Test
	void floatArraysBindInEveryWayThatJdbcClientHas() {
		record Source(float[] v) {
		}
		float[] floats = VECTOR.toFloats();
		this.template.execute("CREATE OR REPLACE TABLE t (packed VECTOR(2))");
		String positional = "INSERT INTO t (packed) VALUES (?)";
		String named = "INSERT INTO t (packed) VALUES (:v)";
		Stream
			.of(this.client.sql(positional).param(floats), this.client.sql(positional).param(1, floats),
					this.client.sql(positional).params((Object) floats),
					this.client.sql(positional).param(1, floats, Types.OTHER),
					this.client.sql(positional).param(new SqlParameterValue(Types.BLOB, floats)),
					this.client.sql(positional).params(List.of(floats)),
					this.client.sql(named).withQueryTimeout(60).param("v", floats),
					this.client.sql(named).params(Map.of("v", floats)),
					this.client.sql(named).paramSource(Map.of("v", floats)),
					this.client.sql(named).paramSource(new Source(floats)))
			.forEach(JdbcClient.StatementSpec::update);
		assertThat(this.client.sql("SELECT HEX(packed) FROM t").query(String.class).list()).hasSize(10)
			.containsOnly("0000C03F000000C0");
	}

	@Test
	void floatArraysMapFromEitherForm() {
		record Row(float[] packed, float[] text, float[] absent) {
		}
		SqlVector bracketFirst = SqlVector.valueOf(new byte[] { '[', '1', ']', '?' });
		insert(bracketFirst.toBytes(), VECTOR);
		Row row = this.client.sql("SELECT *, NULL AS absent FROM t").query(Row.class).single();
		assertThat(row.packed()).isEqualTo(bracketFirst.toFloats());
		assertThat(row.text()).containsExactly(1.5f, -2);
		assertThat(row.absent()).isNull();
		assertThat(this.client.sql("SELECT text FROM t").query(float[].class).single()).containsExactly(1.5f, -2);
		assertThat(this.client.sql("SELECT packed FROM t").query(SqlVector.class).single()).isEqualTo(bracketFirst);
	}

	@ParameterizedTest
	@EnumSource
	void everyElementTypeIsReadFromEitherForm(VectorType type) {
		SqlVector vector = SqlVector.of(type, 3, -4, 5);
		insert(vector.toBytes(), vector);
		assertThat(this.template.<List<SqlVector>>queryForObject("SELECT * FROM t",
				(row, number) -> List.of(SqlVector.read(row, "packed", type), SqlVector.read(row, "text", type))))
			.containsExactly(vector, vector);
	}

	@Test
	void theAnnotationNamesTheElementTypeAndLength() {
		record Row(@VectorColumn(type = VectorType.F64, dimensions = 2) float[] packed,
				@VectorColumn(type = VectorType.I8) SqlVector text) {
		}
		insert(SqlVector.of(VectorType.F64, 1, 2).toBytes(), "[7]");
		Row row = this.client.sql("SELECT * FROM t").query(Row.class).single();
		assertThat(row.packed()).containsExactly(1, 2);
		assertThat(row.text()).isEqualTo(SqlVector.of(VectorType.I8, 7));
		assertThat(this.client.sql("SELECT * FROM t").query(Bean.class).single().packed).containsExactly(1, 2);
	}

	@Test
	void fieldsWithoutSettersAreFilledBesideAnnotatedOnes() {
		insert(VECTOR.toBytes(), VECTOR);
		String sql = "SELECT 7 AS id, '[\"a,b\"]' AS tags, text AS floats FROM t";
		assertThat(List.of(this.client.sql(sql).query(AnnotatedFields.class).single(),
				this.template.queryForObject(sql, this.types.rowMapper(AnnotatedFields.class))))
			.allSatisfy((row) -> {
				assertThat(row.id).isEqualTo(7);
				assertThat(row.tags).containsExactly("a,b");
				assertThat(row.floats).containsExactly(1.5f, -2);
			});
	}

	@Test
	void aWrongLengthIsAnError() {
		record Any(float[] packed) {
		}
		record Three(@VectorColumn(dimensions = 3) float[] text) {
		}
		insert(new byte[6], VECTOR);
		assertThatRuntimeException().isThrownBy(() -> this.client.sql("SELECT * FROM t").query(Any.class).list())
			.withMessageContaining("6 bytes are not a whole number of F32 elements");
		assertThatRuntimeException().isThrownBy(() -> this.client.sql("SELECT * FROM t").query(Three.class).list())
			.withMessageContaining("Expected a vector of 3 elements");
	}

	@Test
	void vectorAndBsonColumnsAreRead() {
		record Row(SqlVector a, float[] b, @VectorColumn(type = VectorType.I16) SqlVector c, Document d) {
		}
		Row row = new Row(VECTOR, VECTOR.toFloats(), SqlVector.of(VectorType.I16, 1, -2), new Document("a", 1));
		this.template.execute("CREATE OR REPLACE TABLE t (a VECTOR(2), b VECTOR(2, F32), c VECTOR(2, I16), d BSON)");
		this.client.sql("INSERT INTO t VALUES (?, ?, ?, ?)")
			.params(row.a(), row.b(), row.c(), SqlBson.of(row.d()))
			.update();
		assertThat(this.client.sql("SELECT * FROM t").query(Row.class).single()).usingRecursiveComparison()
			.isEqualTo(row);
		assertThat(this.template.queryForObject("SELECT a FROM t", this.types.rowMapper(SqlVector.class)))
			.isEqualTo(VECTOR);
		assertThat(this.template.queryForMap("SELECT a FROM t").get("a"))
			.isInstanceOf((this.driver != Driver.VENDOR) ? String.class : com.singlestore.jdbc.type.Vector.class);
	}

	@Test
	void vectorColumnsAreReadInTheBinaryFormatToo() {
		assumeThat(this.driver).as("a session's format").isNotEqualTo(Driver.DATA_API);
		record Row(SqlVector a, float[] b, @VectorColumn(type = VectorType.I16) SqlVector c) {
		}
		String sql = "SELECT '[1.5,-2]' :> VECTOR(2) AS a, '[3]' :> VECTOR(1) AS b, '[1,-2]' :> VECTOR(2, I16) AS c";
		Row row = SingleStoreOperations.create(this.template).inSession((variables) -> {
			this.template.execute("SET vector_type_project_format = BINARY");
			return this.client.sql(sql).query(Row.class).single();
		});
		assertThat(row).usingRecursiveComparison()
			.isEqualTo(new Row(VECTOR, new float[] { 3 }, SqlVector.of(VectorType.I16, 1, -2)));
	}

	@Test
	void jsonBindsAndMapsIntoObjects() {
		record Row(Address home, List<Address> all, Map<String, Object> map, JsonNode tree,
				@JsonColumn List<String> tags, Address absent, String raw) {
		}
		Address address = new Address("Zürich's", LocalDate.of(2026, 3, 4));
		insert(null, this.types.json(address));
		Row row = this.client.sql(
				"SELECT text AS home, ? AS `all`, text AS map, text AS tree, ? AS tags, ? AS absent, text AS raw FROM t")
			.params(this.types.json(List.of(address)), this.types.json(List.of("a,b", "c")), this.types.json(null))
			.query(Row.class)
			.single();
		String json = "{\"city\":\"Zürich's\",\"since\":\"2026-03-04\"}";
		assertThat(row).isEqualTo(new Row(address, List.of(address), Map.of("city", "Zürich's", "since", "2026-03-04"),
				JsonMapper.shared().readTree(json), List.of("a,b", "c"), null, json));
	}

	@Test
	void malformedJsonIsAnError() {
		record Row(@JsonColumn List<String> text) {
		}
		insert(null, "a,b");
		assertThatRuntimeException()
			.isThrownBy(() -> this.template.query("SELECT text FROM t", this.types.rowMapper(Row.class)))
			.withMessageContaining("Unrecognized token");
	}

	@Test
	void bsonBindsAndMapsFromBytesOrExtendedJson() {
		record Row(Document packed, BsonDocument typed, RawBsonDocument raw, Document text) {
		}
		Document document = new Document("n", 1L << 40).append("list", List.of("a"));
		insert(SqlBson.of(document), document.toJson());
		assertThat(this.client.sql("SELECT *, packed AS typed, packed AS raw FROM t").query(Row.class).single())
			.isEqualTo(
					new Row(document, document.toBsonDocument(), RawBsonDocument.parse(document.toJson()), document));
		assertThat(this.client.sql("SELECT packed FROM t").query(Document.class).single()).isEqualTo(document);
	}

	@Test
	void otherMappingIsStillSpringsAndNeverAsksForJackson() {

		record Row(Email email, List<String> tags, LocalDate day, SqlVector vector) {
		}
		JdbcClient client = SingleStoreTypes.create(() -> {
			throw new AssertionError("Jackson is not needed");
		}).jdbcClient(new NamedParameterJdbcTemplate(this.template));
		assertThat(client.sql("SELECT 'a@b' AS email, 'x,y' AS tags, DATE '2026-03-04' AS day, '[1.5,-2]' AS vector")
			.query(Row.class)
			.single()).isEqualTo(new Row(new Email("a@b"), List.of("x", "y"), LocalDate.of(2026, 3, 4), VECTOR));
		assertThat(client.sql("SELECT 7 AS id").query(FieldsOnly.class).single().id).isEqualTo(7);
	}

	private void insert(Object packed, Object text) {
		this.template.update("INSERT INTO t VALUES (?, ?)", packed, text);
	}

	enum Driver {

		CONNECTOR_J, VENDOR, DATA_API

	}

	record Address(String city, LocalDate since) {

	}

	public record Email(String value) {

	}

	static class AnnotatedFields {

		int id;

		@JsonColumn
		List<String> tags;

		float[] floats;

	}

	static class FieldsOnly {

		int id;

		Map<String, Object> unused;

	}

	public static class Bean {

		@VectorColumn(type = VectorType.F64)
		private float[] packed;

		public void setPacked(float[] packed) {
			this.packed = packed;
		}

	}

}
