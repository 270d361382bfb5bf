package io.github.s2spring.ai;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;

import io.github.s2spring.Route;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * A pool on a temporary database that records the statements it is sent.
 */
public final class VectorDatabase extends DelegatingDataSource implements AutoCloseable {

	private final List<String> statements = new CopyOnWriteArrayList<>();

	private final HikariDataSource pool = new HikariDataSource();

	private final TestDatabase database;

	public VectorDatabase(TestDatabase database, DataSource driver) {
		this.database = database;
		this.pool.setDataSource(driver);
		this.pool.setMinimumIdle(0);
		setTargetDataSource(ProxyDataSourceBuilder.create(this.pool)
			.beforeQuery((execution, queries) -> queries.forEach((query) -> this.statements.add(query.getQuery())))
			.build());
	}

	public static VectorDatabase embedded(Route route) {
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		return new VectorDatabase(database, route.dataSource(database));
	}

	/**
	 * Return the statements so far that start with a prefix.
	 */
	public List<String> statements(String prefix) {
		return this.statements.stream().filter((sql) -> sql.startsWith(prefix)).toList();
	}

	/**
	 * Make an index with the columns and catalog row that the vendor's
	 * {@code singlestore-vectorstore} 0.1.4 gives it.
	 */
	public void createPythonIndex(String name, String table, String metric) {
		JdbcTemplate jdbc = new JdbcTemplate(this);
		String times = "created_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP, "
				+ "updated_at TIMESTAMP DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP";
		jdbc.execute("CREATE TABLE IF NOT EXISTS vector_indexes (name VARCHAR(255) PRIMARY KEY, " + times
				+ ", dimension INT DEFAULT 1536, metric ENUM('cosine', 'euclidean', 'dotproduct'), "
				+ "deletion_protection BOOL, use_vector_index BOOL, vector_index_options JSON, tags JSON)");
		jdbc.update(
				"INSERT INTO vector_indexes (name, dimension, metric, deletion_protection, use_vector_index, "
						+ "vector_index_options, tags) VALUES (?, 2, ?, FALSE, FALSE, ?, '{\"team\": \"py\"}')",
				name, metric,
				"{\"metric_type\": \"" + (metric.equals("euclidean") ? "EUCLIDEAN_DISTANCE" : "DOT_PRODUCT") + "\"}");
		jdbc.execute(
				"CREATE TABLE IF NOT EXISTS " + table + " (id VARCHAR(255) COLLATE utf8mb4_general_ci PRIMARY KEY, "
						+ "vector VECTOR(2, F32) NOT NULL, metadata JSON, namespace VARCHAR(255), " + times
						+ (metric.equals("cosine") ? ", vector_normalized VECTOR(2, F32) NOT NULL)" : ")"));
	}

	@Override
	public void close() {
		this.pool.close();
		this.database.close();
	}

}
