package io.github.s2spring.ingest;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

import com.zaxxer.hikari.HikariDataSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

import io.github.s2spring.sql.JsonColumn;
import io.github.s2spring.sql.SingleStoreTypes;
import io.github.s2spring.sql.SqlVector;
import io.github.s2spring.sql.VectorColumn;
import io.github.s2spring.sql.VectorType;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.fail;

/**
 * How records, beans, maps and arrays meet a table's columns.
 */
class RowMappingTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final HikariDataSource pool = LoadRoute.CONNECTOR_J.pool(this.database, 1);

	private final JdbcClient jdbc = SingleStoreTypes.create().jdbcClient(new NamedParameterJdbcTemplate(this.pool));

	private final BulkLoader loader = BulkLoader.create(this.pool);

	private final BulkLoad load = this.loader.into("item");

	@BeforeEach
	void createTable() {
		this.jdbc.sql(
				"CREATE TABLE item (id BIGINT AUTO_INCREMENT PRIMARY KEY, Unit_Price INT, twice AS Unit_Price * 2 PERSISTED INT, label TEXT, kind VARCHAR(9) DEFAULT 'plain')")
			.update();
	}

	@Test
	void aRecordMatchesByNameInAnyOrderAndLeavesTheRestToDefaults() {
		record Item(DayOfWeek label, int unitPrice, Long id) {
		}
		this.load.load(Item.class, List.of(new Item(DayOfWeek.MONDAY, 4, null)));
		assertThat(rows()).containsExactly("[1, 4, 8, MONDAY, plain]");
	}

	@Test
	void aBeanGivesItsPropertiesAndFields() {
		this.load.load(ItemBean.class, List.of(new ItemBean()));
		assertThat(rows()).containsExactly("[7, 3, 6, derived, field]");
	}

	@Test
	void aGetterThatMayHoldDataIsNeverLeftOut() {
		assertRefused(() -> this.load.load(Named.class, List.of()), "'name' of Named matches no column");
		assertRefused(() -> this.load.load(OddlyNamed.class, List.of()), "'name' of OddlyNamed matches no column");
		this.load.columns("label").load(OddlyNamed.class, List.of(new OddlyNamed("a")));
		assertThat(rows()).containsExactly("[1, null, null, \"a\", plain]");
	}

	@Test
	void aNumberIsNoMemberOfAnEnum() {
		this.jdbc.sql("CREATE TABLE choice (size ENUM('2', '1'))").update();
		assertThatExceptionOfType(DataIntegrityViolationException.class)
			.isThrownBy(() -> this.loader.into("choice").load(Map.class, List.of(Map.of("size", 1))))
			.withMessageContaining("Give the name");
	}

	@Test
	void aRowThatAViewRefusesIsNoDuplicate() {
		this.jdbc.sql("CREATE VIEW cheap AS SELECT id FROM item WHERE id < 2 WITH CHECK OPTION").update();
		BulkLoad cheap = this.loader.into("cheap").skipDuplicates();
		List<int[]> rows = List.of(new int[] { 1 }, new int[] { 2 });
		assertThatExceptionOfType(DataIntegrityViolationException.class)
			.isThrownBy(() -> cheap.load(int[].class, rows));
		assertThat(cheap.skipBadRows((row) -> assertThat(row.number()).isEqualTo(2)).load(int[].class, rows).rows())
			.isEqualTo(1);
	}

	@Test
	void mapsHaveTheKeysOfTheFirstOrTheChosenColumns() {
		this.load.load(Map.class, List.of(Map.of("unitPrice", 1, "LABEL", "a"), Map.of("unit_price", 2)));
		this.load.columns("label", "kind")
			.load(Map.class, List.of(Map.of("label", "b", "other", 1), Map.of("kind", "c")));
		assertThat(rows()).extracting((row) -> row.substring(row.indexOf(' ')))
			.containsExactly(" 1, 2, a, plain]", " 2, 4, null, plain]", " null, null, b, null]",
					" null, null, null, c]");
	}

	@Test
	void arraysFollowTheTableOrTheChosenColumnsAndMayBeReused() {
		this.load.load(Object[].class, List.<Object[]>of(new Object[] { 1, 2, "a", "b" }));
		int[] row = { 0, 5 };
		this.load.columns("id", "unit_price").usingInserts().load(int[].class, Stream.of(2, 3).map((id) -> {
			row[0] = id;
			return row;
		}));
		assertThat(rows()).containsExactly("[1, 2, 4, a, b]", "[2, 5, 10, null, plain]", "[3, 5, 10, null, plain]");
	}

	@Test
	void aRecordThatDoesNotFitFailsBeforeItsSourceIsRead() {
		record Misspelt(int unitPrize) {
		}
		record Computed(int twice, String label) {
		}
		Stream<Misspelt> unread = Stream.generate(() -> fail("The source was read"));
		assertRefused(() -> this.load.load(Misspelt.class, unread),
				"'unitPrize' of Misspelt matches no column. The columns are [id, Unit_Price,");
		assertRefused(() -> this.load.load(Computed.class, List.of()), "'twice', which is computed");
		assertRefused(() -> this.load.columns("id").load(Computed.class, List.of()),
				"Computed has nothing for the column 'id'");
		assertRefused(() -> this.load.load(String.class, List.of("a")), "a String is not a record");
		assertThat(this.load.columns("label").load(Computed.class, List.of(new Computed(1, "a"))).rows()).isEqualTo(1);
	}

	@Test
	void aRowThatDoesNotFitIsNamedAndLeavesNothing() {
		assertRefused(() -> this.load.load(Map.class, List.of(Map.of("id", 1), Map.of("label", "a"))),
				"row 2 has the key 'label'");
		assertRefused(() -> this.load.load(Map.class, List.of(Map.of("id", 1), Map.of("id", 2, "ID", 3))),
				"row 2 has two keys");
		assertRefused(() -> this.load.columns("id").load(int[].class, List.of(new int[1], new int[2])),
				"row 2 has 2 values");
		assertRefused(() -> this.load.load(Map.class, Arrays.asList(Map.of("id", 1), null)),
				"Row 2 of the load into item is null");
		assertRefused(() -> this.load.load(Map.class, List.of(Map.of("label", Locale.ROOT))),
				"java.util.Locale cannot be loaded into the column 'label'");
		assertThatExceptionOfType(DataIntegrityViolationException.class)
			.isThrownBy(
					() -> this.load.load(Map.class, List.of(Map.of("unitPrice", 1), Map.of("unitPrice", Double.NaN))))
			.withMessageContainingAll("Row 2", "'Unit_Price'", "nan-as-null");
		assertThatExceptionOfType(BadSqlGrammarException.class)
			.isThrownBy(() -> this.loader.into("nothing").load(Map.class, List.of()));
		assertThat(rows()).isEmpty();
	}

	@ParameterizedTest
	@EnumSource
	void whatJdbcClientReadsBackIsWhatWasLoaded(LoadMethod method) {
		record Address(String city) {
		}
		record Rich(float[] embedding, @VectorColumn(type = VectorType.I8) SqlVector small,
				@VectorColumn(type = VectorType.F64) float[] inBlob, @JsonColumn Address address,
				Map<String, Integer> counts, @JsonColumn String quoted, Document document, UUID uuid) {
		}
		this.jdbc.sql(
				"CREATE TABLE rich (embedding VECTOR(2), small VECTOR(2, I8), in_blob BLOB, address JSON, counts TEXT, quoted JSON, document BSON, uuid CHAR(36))")
			.update();
		Rich row = new Rich(new float[] { 0.1f, -2 }, SqlVector.of(VectorType.I8, 1L, -128L), new float[] { 1.5f },
				new Address("Åre\t"), Map.of("a", 1), "say \"hi\"", new Document("n", 1L), UUID.randomUUID());
		BulkLoad rich = this.loader.into("rich");
		assertThat(((method != LoadMethod.INSERT) ? rich : rich.usingInserts()).load(Rich.class, List.of(row)).method())
			.isEqualTo(method);
		assertThat(this.jdbc.sql("SELECT * FROM rich").query(Rich.class).single()).usingRecursiveComparison()
			.isEqualTo(row);
		assertThatExceptionOfType(DataIntegrityViolationException.class)
			.isThrownBy(() -> rich.load(Map.class, List.of(Map.of("embedding", new float[3]))))
			.withMessageContaining("Expected a vector of 2 elements");
	}

	@ParameterizedTest
	@EnumSource(names = { "CONNECTOR_J", "CONNECTOR_J_WITHOUT_LOCAL_DATA", "VENDOR", "VENDOR_WITHOUT_LOCAL_DATA" })
	void namesStayNames(LoadRoute route) {
		String name = "a`.b'?{d x};\\ -- é";
		String quoted = "`" + name.replace("`", "``") + "`";
		try (HikariDataSource other = route.pool(this.database, 1)) {
			JdbcTemplate plain = new JdbcTemplate(other);
			plain.execute("CREATE TABLE " + quoted + " (" + quoted + " BLOB, `select` TEXT)");
			BulkLoader.create(other)
				.into(this.database.name(), name)
				.load(Map.class, List.of(Map.of(name, "x", "select", "y")));
			assertThat(plain.queryForObject("SELECT CONCAT(" + quoted + ", `select`) FROM " + quoted, String.class))
				.isEqualTo("xy");
		}
	}

	private static void assertRefused(ThrowingCallable load, String message) {
		assertThatExceptionOfType(InvalidDataAccessApiUsageException.class).isThrownBy(load)
			.withMessageContaining(message);
	}

	private List<String> rows() {
		return this.jdbc.sql("SELECT * FROM item ORDER BY id")
			.query()
			.listOfRows()
			.stream()
			.map((row) -> row.values().toString())
			.toList();
	}

	public interface Named {

		String getName();

		String getLabel();

	}

	public static class OddlyNamed implements Named {

		private final String label;

		private final String text = "hidden";

		OddlyNamed(@JsonColumn String label) {
			this.label = label;
		}

		@Override
		public String getName() {
			return this.text;
		}

		@Override
		public String getLabel() {
			return this.label;
		}

	}

	public static class IdentifiedBean {

		private final long id = 7;

		public long getId() {
			return this.id;
		}

	}

	public static class ItemBean extends IdentifiedBean {

		String kind = "field";

		transient String cache;

		private int unitPrice = 3;

		public int getUnitPrice() {
			return this.unitPrice;
		}

		public void setUnitPrice(int unitPrice) {
			this.unitPrice = unitPrice;
		}

		public String getLabel() {
			return "derived";
		}

		public boolean isCheap() {
			return true;
		}

	}

}
