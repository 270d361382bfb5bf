package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import com.mysql.cj.jdbc.result.ResultSetImpl;
import com.singlestore.jdbc.type.Vector;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The types and labels with which results reach a client.
 */
class ColumnTypeTests {

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AfterEach
	void dropDatabase() {
		this.database.close();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			JSON           | 245
			TINYTEXT       | 249
			TEXT           | 252
			MEDIUMTEXT     | 250
			LONGTEXT       | 251
			TINYBLOB       | 249
			BLOB           | 252
			MEDIUMBLOB     | 250
			LONGBLOB       | 251
			ENUM('a')      | 253
			SET('a')       | 253
			BOOL           | 1
			BIT            | 16
			BSON           | 251
			VECTOR(3)      | 253
			GEOGRAPHYPOINT | 254
			GEOGRAPHY      | 254
			""")
	void columnHasSingleStoresTypeCode(String type, int code) throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database);
				Statement statement = connection.createStatement()) {
			statement.execute("CREATE TABLE t (c " + type + ")");
			for (String query : List.of("SELECT c FROM t", "SELECT * FROM (SELECT c AS d FROM t) AS x")) {
				ResultSetImpl result = (ResultSetImpl) statement.executeQuery(query);
				assertThat(result.getColumnDefinition().getFields()[0].getMysqlTypeId()).as(query).isEqualTo(code);
			}
		}
	}

	@ParameterizedTest
	@EnumSource
	void bitsAreEightBytes(DriverAndProtocol client) throws SQLException {
		try (Connection connection = client.connect(this.database)) {
			client.run(connection, "CREATE TABLE t (bare BIT, narrow BIT(9))");
			client.run(connection, "INSERT INTO t VALUES (128, 257)");
			ResultSet row = firstRow(connection, "SELECT * FROM t");
			assertThat(row.getBytes(1)).asHexString().isEqualTo("0000000000000080");
			assertThat(row.getBytes(2)).asHexString().isEqualTo("0000000000000101");
		}
	}

	@ParameterizedTest
	@CsvSource({ "VENDOR, JSON", "VENDOR, BINARY", "VENDOR_PREPARED, JSON", "VENDOR_PREPARED, BINARY" })
	void extendedMetadataNamesVectorsAndBson(DriverAndProtocol client, String format) throws SQLException {
		try (Connection connection = client.connect(this.database, "enableExtendedDataTypes=true",
				"vectorTypeOutputFormat=" + format)) {
			client.run(connection, "CREATE TABLE t (id INT, v VECTOR(3, I16), b BSON, at DATETIME)");
			client.run(connection, "INSERT INTO t VALUES (1, '[1, 2, -3]', NULL, NOW())");
			ResultSet row = firstRow(connection, "SELECT id, b, at, v, '[0.5]' :> VECTOR(1) FROM t");
			assertThat(row.getMetaData().getColumnTypeName(2)).isEqualTo("BSON");
			assertThat(row.getMetaData().getColumnTypeName(4)).isEqualTo("VECTOR");
			assertThat(row.getObject(4, Vector.class).toShortArray()).containsExactly(1, 2, -3);
			assertThat(row.getObject(5, Vector.class).toFloatArray()).containsExactly(0.5f);
		}
	}

	@Test
	void vectorsArePackedOnlyForTheSessionThatAsks() throws SQLException {
		String query = "SELECT '[1, 0.5]' :> VECTOR(2)";
		try (Connection asking = DriverAndProtocol.MYSQL.connect(this.database);
				Connection other = DriverAndProtocol.MYSQL.connect(this.database)) {
			DriverAndProtocol.MYSQL.run(asking, "SET @@SESSION.vector_type_project_format = binary");
			assertThat((byte[]) firstRow(asking, query).getObject(1)).asHexString().isEqualTo("0000803F0000003F");
			assertThat(firstRow(other, query).getObject(1)).isEqualTo("[1,0.5]");
		}
	}

	@Test
	void everyFloatSurvivesPackingAndUnpacking() throws SQLException {
		Random random = new Random(11);
		List<Float> floats = new ArrayList<>(List.of(0f, 1f, 8f, -0.125f, Float.MAX_VALUE, Float.MIN_VALUE,
				Float.MIN_NORMAL, Math.nextDown(Float.MIN_NORMAL), Math.nextDown(2f)));
		Stream.generate(() -> Float.intBitsToFloat(random.nextInt()))
			.filter(Float::isFinite)
			.limit(1000)
			.forEach(floats::add);
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			DriverAndProtocol.MYSQL.run(connection, "CREATE TABLE t (v VECTOR(" + floats.size() + "))");
			DriverAndProtocol.MYSQL.run(connection, "INSERT INTO t VALUES (?), (CONCAT(?))", floats.toString(),
					floats.toString());
			// The front packs the first row, and the engine the second
			assertThat(DriverAndProtocol.MYSQL.run(connection, "SELECT COUNT(DISTINCT v) FROM t")).containsExactly("1");
			// The front prints the first, and the engine the second
			for (String query : List.of("SELECT v FROM t", "SELECT v :> JSON FROM t")) {
				String json = DriverAndProtocol.MYSQL.run(connection, query).get(0);
				assertThat(Stream.of(json.substring(1, json.length() - 1).split(",")).map(Float::valueOf)).as(query)
					.isEqualTo(floats);
			}
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "@@memsql_version", "1:>INT", "'{\"é\": 1}'::`é` + 1", "DOT_PRODUCT('[1]',  '[2]')" })
	void labelIsWhatTheClientWrote(String expression) throws SQLException {
		try (Connection connection = DriverAndProtocol.MYSQL.connect(this.database)) {
			ResultSetMetaData labels = firstRow(connection,
					"SELECT " + expression + ", " + expression + " a, " + expression + " AS 'b'")
				.getMetaData();
			assertThat(List.of(labels.getColumnLabel(1), labels.getColumnLabel(2), labels.getColumnLabel(3)))
				.containsExactly(expression, "a", "b");
		}
	}

	@Test
	void vendorsDriverReadsTheCatalog() throws SQLException {
		try (Connection connection = DriverAndProtocol.VENDOR.connect(this.database, "enableExtendedDataTypes=true")) {
			DriverAndProtocol.VENDOR.run(connection, "CREATE TABLE t (j JSON, v VECTOR(4), c AS 1 PERSISTED INT)");
			DriverAndProtocol.VENDOR.run(connection, "CREATE PROCEDURE p(n INT) AS BEGIN END");
			DatabaseMetaData catalog = connection.getMetaData();
			String name = this.database.name();
			assertThat(column(catalog.getCatalogs(), "TABLE_CAT")).contains(name, "information_schema");
			assertThat(column(catalog.getTables(name, null, "%", null), "TABLE_NAME")).containsExactly("t");
			assertThat(column(catalog.getColumns(name, null, "t", "%"), "TYPE_NAME")).containsExactly("JSON", "VECTOR",
					"INT");
			assertThat(column(catalog.getColumns(name, null, "t", "%"), "IS_GENERATEDCOLUMN")).containsExactly("NO",
					"NO", "YES");
			assertThat(column(catalog.getProcedureColumns(name, null, "p", "%"), "COLUMN_NAME")).contains("n");
		}
	}

	private static ResultSet firstRow(Connection connection, String query) throws SQLException {
		ResultSet row = connection.prepareStatement(query).executeQuery();
		assertThat(row.next()).isTrue();
		return row;
	}

	private static List<String> column(ResultSet rows, String name) throws SQLException {
		List<String> values = new ArrayList<>();
		while (rows.next()) {
			values.add(rows.getString(name));
		}
		return values;
	}

}
