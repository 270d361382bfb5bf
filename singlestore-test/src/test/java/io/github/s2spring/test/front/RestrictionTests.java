package io.github.s2spring.test.front;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/**
 * What SingleStore refuses and MariaDB would allow.
 */
@ExtendWith(OutputCaptureExtension.class)
class RestrictionTests {

	private static final String STRICT = "singlestoredb.test.strict";

	private final String strictBefore = System.getProperty(STRICT, "");

	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	private Connection connection;

	@BeforeEach
	void connect() throws SQLException {
		this.connection = DriverAndProtocol.MYSQL.connect(this.database);
		run("CREATE TABLE t (a INT, b INT, n INT, PRIMARY KEY (a, b))");
		run("CREATE REFERENCE TABLE r (id INT PRIMARY KEY, n INT)");
	}

	@AfterEach
	void cleanUp() throws SQLException {
		System.setProperty(STRICT, this.strictBefore);
		this.connection.close();
		this.database.close();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"',
			textBlock = """
							CREATE OR REPLACE TABLE x (id INT, FOREIGN KEY (id) REFERENCES r (id))              | 2752 | FOREIGN KEY
							CREATE OR REPLACE TABLE x (id INT REFERENCES r (id))                                | 2752 | FOREIGN KEY
							ALTER TABLE t ADD FOREIGN KEY (n) REFERENCES r (id)                                 | 2752 | FOREIGN KEY
							CREATE OR REPLACE TABLE x (id INT PRIMARY KEY, mail CHAR(9) UNIQUE)                 | 1895 | named: 'mail'
							CREATE OR REPLACE TABLE x (a INT, b INT, PRIMARY KEY (a), SHARD KEY (a, B))         | 1895 | named: 'PRIMARY'
							CREATE OR REPLACE TABLE x (a INT, b INT, CONSTRAINT u UNIQUE (b), SHARD KEY (a))    | 1895 | named: 'u'
							CREATE OR REPLACE TABLE x (id INT PRIMARY KEY, u INT, UNIQUE (u), UNIQUE (u, id))   | 1895 | named: 'u'
					ALTER TABLE t ADD UNIQUE KEY IF NOT EXISTS u (a, n)                                 | 1895 | named: 'u'
							CREATE OR REPLACE UNIQUE INDEX u ON t (n)                                           | 1895 | named: 'u'
							CREATE OR REPLACE TABLE x (a INT, b INT, SHARD KEY (a), SHARD KEY (b))              | 1805 | one shard key
							CREATE OR REPLACE REFERENCE TABLE x (id INT)                                        | 1706 | without a Primary Key
							SAVEPOINT s                                                                         | 1706 | 'SAVEPOINT'
							START TRANSACTION READ ONLY                                                         | 1706 | READ ONLY
							SET SESSION TRANSACTION READ ONLY                                                   | 1706 | READ ONLY
							SET tx_read_only = 1                                                                | 1706 | READ ONLY
							SET SESSION TRANSACTION ISOLATION LEVEL SERIALIZABLE                                | 1706 | isolation level
							SET @@session.transaction_isolation = 'REPEATABLE-READ'                             | 1706 | isolation level
							UPDATE t SET n = 1 WHERE a = 1 LIMIT 1                                              | 1706 | UPDATE...LIMIT
							UPDATE t SET n = 1 WHERE a = 1 AND b = 1 OR n = 0 LIMIT 1                           | 1706 | UPDATE...LIMIT
							UPDATE t SET n = 1 WHERE a = 1 AND n + b = 1 LIMIT 1                                | 1706 | UPDATE...LIMIT
					UPDATE t SET n = 1 WHERE a = b AND b = n LIMIT 1                                    | 1706 | UPDATE...LIMIT
							""")
	void isAnErrorIfStrictAndOtherwiseOneWarning(String sql, int code, String message, CapturedOutput output)
			throws SQLException {
		System.setProperty(STRICT, "true");
		assertThatExceptionOfType(SQLException.class).isThrownBy(() -> run(sql))
			.withMessageContainingAll(message, STRICT)
			.satisfies((ex) -> assertThat(ex.getErrorCode()).isEqualTo(code));
		assertThat(run("SHOW TABLES")).containsExactly("r", "t");
		System.clearProperty(STRICT);
		run(sql);
		run(sql);
		assertThat(output).containsOnlyOnce(message).contains("WARN", STRICT + "=true");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"',
			textBlock = """
					CREATE TABLE x (n INT CHECK (n > 0))                               | Check constraints
					CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW SET NEW.n = 1     | 'TRIGGER'
					XA RECOVER                                                         | XaTransactions
					DELETE FROM t ORDER BY n                                           | ORDER BY in UPDATE or DELETE
					UPDATE t SET n = 1, t.b = 2                                        | Column 'b' of table 't' affects the shard key
					ALTER TABLE t CHANGE n m BIGINT                                    | CHANGE to modify column type
					ALTER TABLE t MODIFY n BIGINT                                      | type of a columnstore table's column
					ALTER TABLE t DROP PRIMARY KEY                                     | changes the primary or shard key
					ALTER TABLE t ADD UNIQUE (a, b, n)                                 | adds a unique key
					""")
	void lessCertainRuleIsOnlyEverAWarning(String sql, String message, CapturedOutput output) throws SQLException {
		System.setProperty(STRICT, "true");
		run(sql);
		assertThat(output).containsOnlyOnce(message);
	}

	@ParameterizedTest
	@ValueSource(strings = { "CREATE TABLE x (a INT, b INT, PRIMARY KEY (b, a), UNIQUE (`A`), SHARD KEY (a))",
			"CREATE REFERENCE TABLE x (id INT, mail CHAR(9) UNIQUE, PRIMARY KEY (id))",
			"CREATE TABLE x (id INT AUTO_INCREMENT PRIMARY KEY, `unique` INT COMMENT 'REFERENCES r')",
			"UPDATE t SET n = 1 WHERE (t.a = 1 AND 2 = b) LIMIT 1", "UPDATE r SET n = 1 LIMIT 1",
			"UPDATE t SET n = (SELECT n FROM r LIMIT 1)", "DELETE FROM t LIMIT 1", "START TRANSACTION READ WRITE",
			"SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED", "SELECT 'SAVEPOINT s'" })
	void whatSingleStoreAcceptsPassesQuietly(String sql, CapturedOutput output) throws SQLException {
		System.setProperty(STRICT, "true");
		run(sql);
		assertThat(output).doesNotContain("WARN");
	}

	@Test
	void pipelinesAndLinksGiveOneWarningAndNoSecrets(CapturedOutput output) throws SQLException {
		run("CREATE PIPELINE p AS LOAD DATA S3 'bucket' CREDENTIALS '{\"key\": \"hunter2\"}' INTO TABLE t");
		run("CREATE LINK l AS S3 CREDENTIALS '{\"key\": \"hunter2\"}'");
		assertThat(output).containsOnlyOnce("load nothing").doesNotContain("hunter2");
	}

	@Test
	void badSettingIsNamed() {
		System.setProperty(STRICT, "sometimes");
		assertThatIllegalStateException().isThrownBy(EmbeddedServer.shared()::createDatabase)
			.withMessage(STRICT + " is 'sometimes'; use true or false");
	}

	private List<String> run(String sql) throws SQLException {
		return DriverAndProtocol.MYSQL.run(this.connection, sql);
	}

}
