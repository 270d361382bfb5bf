package io.github.s2spring.ingest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

/**
 * Loads that meet a limit: of the heap, of the server, or of what may be read.
 */
class LoadLimitTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private final JdbcTemplate jdbc = new JdbcTemplate(this.database.dataSource());

	@BeforeEach
	void createTable() {
		this.jdbc.execute(Sale.TABLE);
	}

	@Test
	void fiftyMillionRowsFitInASmallHeap() throws Exception {
		try (DiscardingServer sink = new DiscardingServer(this.database)) {
			assertThat(new ForkedJvm(LargeLoad.class, sink.jdbcUrl(), this.database.user(), this.database.password())
				.options("-Xmx64m", "-XX:+ExitOnOutOfMemoryError")
				.run()).contains("rows=50000000, skippedRows=0, method=LOAD_DATA");
		}
	}

	@Test
	void aServerCannotAskForAFileAfterTheRows(@TempDir Path directory) throws Exception {
		try (DiscardingServer server = new DiscardingServer(this.database)) {
			server.furtherFile = Files.writeString(directory.resolve("private"), "text\n");
			BulkLoad load = BulkLoader
				.create(new DriverManagerDataSource(server.jdbcUrl(), this.database.user(), this.database.password()))
				.into("sale");
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> load.load(Sale.class, Sale.upTo(3)))
				.withMessageContaining("allowLoadLocalInfileInPath");
			assertThat(server.furtherBytes).hasValue(0);
		}
	}

	@Test
	void aServerThatForbidsLocalDataGetsInsertsThatFitItsPackets() {
		try (EmbeddedServer strict = EmbeddedServer.start("--local-infile=0", "--max-allowed-packet=65536");
				TestDatabase small = strict.createDatabase()) {
			JdbcTemplate jdbc = new JdbcTemplate(small.dataSource());
			jdbc.execute(Sale.TABLE);
			for (LoadRoute route : List.of(LoadRoute.CONNECTOR_J, LoadRoute.VENDOR)) {
				try (HikariDataSource pool = route.pool(small, 1)) {
					BulkLoad load = BulkLoader.create(pool).into("sale");
					assertThat(load.load(Sale.class,
							Sale.upTo(5000).map((sale) -> Sale.named(sale.id(), "'\\€".repeat(13)))))
						.isEqualTo(new LoadResult(5000, 0, LoadMethod.INSERT));
					assertThat(
							load.commitEvery(2).load(Sale.class, List.of(Sale.of(-1), Sale.of(-2), Sale.of(-3))).rows())
						.isEqualTo(3);
					assertThat(load.load(Sale.class, List.of(Sale.of(0))).rows()).isEqualTo(1);
				}
				assertThat(jdbc.update("DELETE FROM sale")).isEqualTo(5004);
			}
		}
	}

	@Test
	void skippingStopsIfTheServerRollsBackMoreThanTheStatement() {
		try (HikariDataSource pool = LoadRoute.CONNECTOR_J.pool(this.database, 1)) {
			DataSource rollingBack = ProxyDataSourceBuilder.create(pool).afterQuery((execution, queries) -> {
				if (!execution.isSuccess()) {
					assertThatNoException().isThrownBy(() -> execution.getStatement().getConnection().rollback());
				}
			}).build();
			assertThatExceptionOfType(DuplicateKeyException.class).isThrownBy(() -> BulkLoader.create(rollingBack)
				.into("sale")
				.skipDuplicates()
				.usingInserts()
				.load(Sale.class, Stream.concat(Sale.upTo(9000), Sale.upTo(1))));
		}
		assertThat(this.jdbc.queryForList("SELECT id FROM sale")).isEmpty();
	}

	public static final class LargeLoad {

		private LargeLoad() {
		}

		public static void main(String[] args) {
			record Padded(int id, byte[] padding) {
			}
			BulkLoader.create(new DriverManagerDataSource(args[0], args[1], args[2]))
				.into("sale")
				.columns("id")
				.load(Padded.class, IntStream.range(0, 5000).mapToObj((id) -> new Padded(id, new byte[50_000])));
			// In a flatMap, which a stream's iterator would buffer whole
			System.out.println(BulkLoader.create(new DriverManagerDataSource(args[0], args[1], args[2]))
				.into("sale")
				.load(Sale.class, Stream.of(50_000_000L).flatMap(Sale::upTo)));
		}

	}

}
