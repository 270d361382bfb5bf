package io.github.s2spring.jdbc;

import java.util.List;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.Route;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A pool of two on the embedded database, with Fusion on and an empty table {@code t}.
 */
abstract class FusionJdbcSupport {

	final TestDatabase database = EmbeddedServer.shared().createDatabase();

	final FusionRegistry registry = FusionRegistry.of(TestHandler.ECHO, TestHandler.of("DO NOTHING;"),
			TestHandler.throwing("FAIL NOW;", new IllegalArgumentException("as asked")));

	final HikariDataSource pool = new HikariDataSource();

	final DataSource dataSource = FusionDataSource.wrap(this.pool, this.registry);

	final JdbcTemplate jdbc = new JdbcTemplate(this.dataSource);

	@BeforeEach
	void createTable(TestInfo test) {
		boolean onEngine = test.getTestMethod().orElseThrow().isAnnotationPresent(OnEngine.class);
		this.pool.setJdbcUrl((onEngine ? Route.ENGINE : Route.CONNECTOR_J).jdbcUrl(this.database));
		this.pool.setUsername(this.database.user());
		this.pool.setPassword(this.database.password());
		this.pool.setMaximumPoolSize(2);
		this.jdbc.execute("CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, note TEXT)");
	}

	@AfterEach
	void closePool() {
		int leaked = borrowed();
		this.pool.close();
		this.database.close();
		assertThat(leaked).as("connections still borrowed").isZero();
	}

	int borrowed() {
		return this.pool.getHikariPoolMXBean().getActiveConnections();
	}

	void register(String grammar, SQLHandler body) {
		this.registry.register(TestHandler.of(grammar, body));
	}

	List<String> notes() {
		return this.jdbc.queryForList("SELECT note FROM t ORDER BY id", String.class);
	}

}
