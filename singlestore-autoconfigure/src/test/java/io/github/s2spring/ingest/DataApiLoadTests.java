package io.github.s2spring.ingest;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.sql.SingleStoreTypes;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Loads over the Data API, which has no transactions and takes a megabyte at a time.
 */
class DataApiLoadTests {

	private static final int SEVERAL_REQUESTS = 10_000;

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final DataApiEmulator dataApi = DataApiEmulator.start(this.database);

	private final JdbcClient jdbc = SingleStoreTypes.create()
		.jdbcClient(new NamedParameterJdbcTemplate(this.database.dataSource()));

	private final BulkLoad load = loader("").into("sale");

	@BeforeEach
	void createTable() {
		this.jdbc.sql(Sale.TABLE).update();
	}

	@Test
	void loadsAndUpdatesMoreThanARequestHolds() {
		assertThat(this.load.load(Sale.class, Sale.upTo(SEVERAL_REQUESTS)))
			.isEqualTo(new LoadResult(SEVERAL_REQUESTS, 0, LoadMethod.INSERT));
		assertThat(sales()).isEqualTo(Sale.upTo(SEVERAL_REQUESTS).toList());
		this.load.updateDuplicates("total = total + VALUES(total)").load(Sale.class, Sale.upTo(SEVERAL_REQUESTS));
		assertThat(sales().get(99).total()).isEqualTo("2.00");
		assertThat(tables()).containsExactly("sale");
	}

	@Test
	void aFailureAfterSeveralRequestsLeavesNoRowAndNoTable() {
		Map<Class<? extends Throwable>, Supplier<Sale>> endings = Map.of(DuplicateKeyException.class, () -> Sale.of(1),
				DataIntegrityViolationException.class, () -> Sale.of(0).tooLong(), NoSuchElementException.class,
				Optional.<Sale>empty()::get);
		endings.forEach((failure, last) -> {
			assertThatExceptionOfType(failure).isThrownBy(() -> this.load.load(Sale.class,
					Stream.concat(Sale.upTo(SEVERAL_REQUESTS), Stream.generate(last).limit(1))));
			assertThat(sales()).isEmpty();
			assertThat(tables()).containsExactly("sale");
		});
	}

	@Test
	void everyKindOfValueFitsASmallRequestLimitAndSurvivesStaging() {
		record Item(Long id, String text, byte[] bytes, boolean flag, float[] vector, Map<String, Integer> json,
				Instant at) {
		}
		this.jdbc.sql(
				"CREATE TABLE item (id BIGINT AUTO_INCREMENT PRIMARY KEY, text TEXT, bytes BLOB, flag BIT(1), vector VECTOR(2), json JSON, at TIMESTAMP(6) NULL)")
			.update();
		Item item = new Item(null, "\u0001\"\\😀".repeat(40), new byte[] { 0, -1, 92 }, true, new float[] { 1, 0.1f },
				Map.of("a", 1), Instant.parse("2026-03-04T08:15:30.000001Z"));
		loader("?maxRequestSize=4000").into("item").load(Item.class, Collections.nCopies(50, item));
		assertThat(this.jdbc.sql("SELECT * FROM item").query(Item.class).list()).hasSize(50)
			.allSatisfy((read) -> assertThat(read).usingRecursiveComparison().ignoringFields("id").isEqualTo(item));
	}

	@Test
	void aLoadThatSkipsRowsCommitsEachRequestAndSaysSo() {
		assertThat(this.load.skipDuplicates().load(Sale.class, List.of(Sale.of(1), Sale.of(1), Sale.of(2))))
			.isEqualTo(new LoadResult(2, 1, LoadMethod.INSERT));
		assertThatExceptionOfType(PartialLoadException.class)
			.isThrownBy(() -> this.load.skipDuplicates()
				.load(Sale.class, Stream.concat(Sale.upTo(SEVERAL_REQUESTS), Stream.of(Sale.of(0).tooLong()))))
			.satisfies((ex) -> assertThat(sales()).isEqualTo(Sale.upTo(ex.committedRows()).toList()));
	}

	private BulkLoader loader(String parameters) {
		return BulkLoader.create(new DriverManagerDataSource(this.dataApi.jdbcUrl() + parameters, this.database.user(),
				this.database.password()));
	}

	private List<Sale> sales() {
		return this.jdbc.sql("SELECT * FROM sale ORDER BY id").query(Sale.class).list();
	}

	private List<String> tables() {
		return this.jdbc.sql("SHOW TABLES").query(String.class).list();
	}

}
