package io.github.s2spring.sample;

import java.math.BigDecimal;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

import io.github.s2spring.test.AutoConfigureSingleStore;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * One annotation gives the application a fresh database and the Management API emulator.
 */
@SpringBootTest
@AutoConfigureSingleStore
class SampleApplicationTests {

	@Autowired
	private JdbcTemplate jdbc;

	@Test
	void summarySeesTheCallersTransaction(@Autowired TransactionTemplate transactions) {
		this.jdbc.execute("CREATE TABLE orders (total DECIMAL(10, 2))");
		transactions.executeWithoutResult((transaction) -> {
			this.jdbc.update("INSERT INTO orders VALUES (1.50), (2), (NULL)");
			assertThat(this.jdbc.queryForMap("SUMMARIZE COLUMN total OF TABLE orders")).containsEntry("count", 2L)
				.containsEntry("sum", new BigDecimal("3.50"));
			transaction.setRollbackOnly();
		});
		assertThat(this.jdbc.queryForMap("SUMMARIZE COLUMN total OF TABLE orders")).containsEntry("count", 0L);
	}

	@Test
	void summaryTakesAnyName() {
		this.jdbc.execute("CREATE TABLE `odd ``table` (`what?` INT)");
		assertThat(this.jdbc.queryForMap("SUMMARIZE COLUMN ? OF TABLE ?", "what?", "odd `table")).containsEntry("count",
				0L);
	}

	@Test
	void suspendsACluster(@Autowired ManagementApiEmulator emulator) {
		emulator.addCluster("reporting");
		this.jdbc.update("SUSPEND CLUSTER ? WAIT ON SUSPENDED", "reporting");
		assertThat(this.jdbc.queryForMap("SHOW CLUSTERS")).containsEntry("State", "SUSPENDED");
	}

}
