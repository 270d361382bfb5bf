package io.github.s2spring.test.front;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;

import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Flyway's own support for SingleStore, through the vendor's driver.
 */
class FlywayTests {

	@Test
	void migratesAndCleans(@TempDir Path migrations) throws Exception {
		Files.writeString(migrations.resolve("V1__schema.sql"), """
				CREATE TABLE product (id BIGINT, embedding VECTOR(2), SHARD KEY (id), SORT KEY ());
				CREATE PIPELINE products AS LOAD DATA KAFKA 'broker.invalid/products' INTO TABLE product;
				SET @first = 1;
				DELIMITER //
				CREATE PROCEDURE add_product(n BIGINT) AS
				BEGIN
					INSERT INTO product VALUES (n, '[1, 2]');
				END //
				DELIMITER ;
				""");
		Files.writeString(migrations.resolve("V2__data.sql"), "CALL add_product(7);");
		try (TestDatabase database = EmbeddedServer.shared().createDatabase();
				Connection connection = DriverAndProtocol.VENDOR.connect(database)) {
			Flyway flyway = Flyway.configure()
				.dataSource(DriverAndProtocol.VENDOR.url(database), database.user(), database.password())
				.locations("filesystem:" + migrations)
				.cleanDisabled(false)
				.load();
			assertThat(flyway.migrate().migrationsExecuted).isEqualTo(2);
			assertThat(flyway.migrate().migrationsExecuted).isZero();
			assertThat(DriverAndProtocol.VENDOR.run(connection, "SELECT * FROM product")).containsExactly("7 | [1,2]");
			flyway.clean();
			assertThat(DriverAndProtocol.VENDOR.run(connection, "SHOW TABLES")).isEmpty();
		}
	}

}
