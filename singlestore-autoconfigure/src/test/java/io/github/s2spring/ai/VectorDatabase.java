package io.github.s2spring.ai;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

/**
 * A temporary database that takes the vector SQL and records the statements it is sent.
 * The stand-in is MariaDB with SingleStore's own forms rewritten: it runs our logic for
 * real, and proves nothing about what SingleStore accepts.
 */
public final class VectorDatabase extends DelegatingDataSource implements AutoCloseable {

	private static final String[][] REWRITES = {
			{ "(\\S+) VECTOR\\((\\d+), F32\\) NOT NULL", "$1 LONGTEXT NOT NULL CHECK (JSON_LENGTH($1) = $2)" },
			{ ", (SHARD|SORT) KEY \\(\\w+\\)", "" },
			{ "VECTOR INDEX (\\w+) \\((\\S+)\\) INDEX_OPTIONS (?!.*NO_SUCH_TYPE)", "INDEX $1 ($2(8)) COMMENT " },
			{ "FULLTEXT USING VERSION 2", "FULLTEXT" }, { " SEARCH_OPTIONS '[^']*'| USE INDEX \\(\\)", "" },
			{ "MATCH \\(TABLE \\S+\\) AGAINST \\(\\?\\)",
					"MATCH (content) AGAINST (REGEXP_REPLACE(?, '^content:[(](.*)[)]\\$', '\\\\\\\\1') IN BOOLEAN MODE)" },
			// Harmless, and commits a transaction too
			{ "OPTIMIZE TABLE (\\S+) FLUSH", "ANALYZE TABLE $1" },
			{ "JSON_MATCH_ANY\\(MATCH_PARAM_(\\w+)_STRICT\\(\\) (\\S+) \\?, metadata, \\?\\)",
					"compare_field('$1', '$2', ?, metadata, ?)" },
			{ "JSON_MATCH_ANY\\(JSON_ARRAY_CONTAINS_JSON\\(\\?, MATCH_PARAM_JSON\\(\\)\\)", "field_in(?" } };

	private final List<String> statements = new CopyOnWriteArrayList<>();

	private final HikariDataSource pool = new HikariDataSource();

	private final TestDatabase database;

	private final boolean standIn;

	private VectorDatabase(TestDatabase database, boolean standIn) {
		this.database = database;
		this.standIn = standIn;
		this.pool.setDataSource(database.dataSource());
		this.pool.setMinimumIdle(0);
		setTargetDataSource(this.pool);
	}

	public static VectorDatabase standIn() {
		VectorDatabase database = new VectorDatabase(EmbeddedServer.shared().createDatabase(), true);
		ResourceDatabasePopulator functions = new ResourceDatabasePopulator(
				new ClassPathResource("ai/stand-in-functions.sql"));
		functions.setSeparator("//");
		functions.execute(database.pool);
		return database;
	}

	public static VectorDatabase real(TestDatabase database) {
		return new VectorDatabase(database, false);
	}

	/**
	 * Return the statements so far that start with a prefix, as they were before any
	 * rewriting.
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
	public Connection getConnection() throws SQLException {
		return intercept(Connection.class, super.getConnection());
	}

	@Override
	public void close() {
		this.pool.close();
		this.database.close();
	}

	private <T> T intercept(Class<T> type, Object target) {
		return type.cast(Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] { type },
				(proxy, method, arguments) -> {
					if (method.getName().matches("prepareStatement|execute.*") && arguments != null) {
						arguments[0] = received((String) arguments[0]);
					}
					try {
						Object result = method.invoke(target, arguments);
						return method.getName().equals("createStatement") ? intercept(Statement.class, result) : result;
					}
					catch (InvocationTargetException ex) {
						throw ex.getCause();
					}
				}));
	}

	private String received(String sql) {
		this.statements.add(sql);
		if (this.standIn) {
			for (String[] rewrite : REWRITES) {
				sql = sql.replaceAll(rewrite[0], rewrite[1]);
			}
		}
		return sql;
	}

}
