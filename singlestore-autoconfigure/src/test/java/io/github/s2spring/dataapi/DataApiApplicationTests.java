package io.github.s2spring.dataapi;

import java.util.stream.Stream;

import javax.sql.DataSource;

import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

/**
 * An application whose only change is an http URL.
 */
class DataApiApplicationTests {

	@Test
	void sqlAndFusionCommandsWorkAndTransactionsAreRefused() {
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				DataApiEmulator emulator = DataApiEmulator.start(database)) {
			new ApplicationContextRunner()
				.withConfiguration(AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class,
						FusionAutoConfiguration.class, DataSourceAutoConfiguration.class,
						JdbcTemplateAutoConfiguration.class))
				.withPropertyValues("singlestoredb.url=" + emulator.url(), "singlestoredb.fusion.enabled=true",
						"singlestoredb.nan-as-null=true",
						"spring.datasource.hikari.data-source-properties.maxRowSize=2000")
				.withBean(CountItems.class)
				.run((context) -> {
					JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
					jdbc.execute("CREATE TABLE item (price DOUBLE)");
					jdbc.update("INSERT INTO item VALUES (?), (?)", 1.5, Double.NaN);
					try (Stream<Double> prices = jdbc.queryForStream("SELECT price FROM item",
							(row, number) -> row.getObject(1, Double.class))) {
						assertThat(prices).containsExactly(1.5, null);
					}
					assertThatRuntimeException().isThrownBy(() -> jdbc.queryForList("SELECT SPACE(9000)"))
						.withMessageContaining("larger than 2000 bytes");
					TransactionTemplate transaction = new TransactionTemplate(
							new DataSourceTransactionManager(context.getBean(DataSource.class)));
					assertThatRuntimeException()
						.isThrownBy(() -> transaction.executeWithoutResult((status) -> jdbc.update("DELETE FROM item")))
						.withStackTraceContaining("has no transactions");
					assertThat(jdbc.queryForObject("COUNT ITEMS", Long.class)).isEqualTo(2);
				});
		}
	}

	@FusionGrammar("COUNT ITEMS;")
	static class CountItems implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) throws Exception {
			JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(context.connection(), true));
			return FusionSQLResult.of(Count.class,
					jdbc.query("SELECT COUNT(*) AS items FROM item", new DataClassRowMapper<>(Count.class)));
		}

	}

	record Count(long items) {
	}

}
