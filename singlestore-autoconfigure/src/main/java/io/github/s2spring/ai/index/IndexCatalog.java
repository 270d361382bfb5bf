package io.github.s2spring.ai.index;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import org.springframework.dao.DataAccessException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;

/**
 * The two tables that list the indexes: ours, and the Python package's. New indexes go in
 * ours, so that the Python package never writes to a table whose layout it does not know.
 */
final class IndexCatalog {

	private static final int LAYOUT_VERSION = 1;

	private static final String OWN_CATALOG = "s2spring_vector_indexes";

	private static final String PYTHON_CATALOG = "vector_indexes";

	private static final int NO_SUCH_TABLE = 1146;

	private final JdbcOperations jdbc;

	IndexCatalog(JdbcOperations jdbc) {
		this.jdbc = jdbc;
	}

	List<String> names() {
		return Stream.concat(names(OWN_CATALOG).stream(), names(PYTHON_CATALOG).stream()).distinct().sorted().toList();
	}

	Optional<IndexTable> find(String name) {
		return find(OWN_CATALOG, name, IndexCatalog::readOurs)
			.or(() -> find(PYTHON_CATALOG, name, IndexCatalog::readPython));
	}

	/**
	 * Tell whether another index uses the same table, as the Python package's {@code a-b}
	 * and {@code a_b} do.
	 */
	boolean isShared(IndexTable table) {
		return table.python()
				&& names(PYTHON_CATALOG).stream().map(IndexTable::pythonName).filter(table.name()::equals).count() > 1;
	}

	void add(IndexTable table) {
		this.jdbc.execute("CREATE TABLE IF NOT EXISTS " + OWN_CATALOG + " (name " + IndexTable.KEY_TYPE
				+ ", layout_version INT NOT NULL, table_name VARCHAR(64) NOT NULL, dimension INT NOT NULL"
				+ ", metric VARCHAR(32) NOT NULL, deletion_protection BOOL NOT NULL, use_vector_index BOOL NOT NULL"
				+ ", vector_index_options JSON COLLATE utf8mb4_bin NOT NULL, use_full_text BOOL NOT NULL"
				+ ", tags JSON COLLATE utf8mb4_bin NOT NULL, PRIMARY KEY (name))");
		VectorIndexDefinition index = table.definition();
		this.jdbc.update(
				"INSERT INTO " + OWN_CATALOG + " (name, layout_version, table_name, dimension, metric"
						+ ", deletion_protection, use_vector_index, vector_index_options, use_full_text, tags)"
						+ " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
				index.name(), LAYOUT_VERSION, table.name(), index.dimensions(), index.metric().storedName(),
				index.deletionProtection(), index.approximate(), table.indexOptionsWithMetric(), index.fullText(),
				MetadataJson.write(index.tags()));
	}

	void save(IndexTable table) {
		VectorIndexDefinition index = table.definition();
		SqlFragment update = SqlFragment.of(
				"UPDATE " + catalogOf(table)
						+ " SET deletion_protection = ?, use_vector_index = ?, vector_index_options = ?, tags = ?",
				index.deletionProtection(), index.approximate(), table.indexOptionsWithMetric(),
				MetadataJson.write(index.tags()));
		if (!table.python()) {
			update = update.then(SqlFragment.of(", use_full_text = ?", index.fullText()));
		}
		update.then(SqlFragment.of(" WHERE name = ?", index.name())).update(this.jdbc);
	}

	void remove(IndexTable table) {
		this.jdbc.update("DELETE FROM " + catalogOf(table) + " WHERE name = ?", table.definition().name());
	}

	private static String catalogOf(IndexTable table) {
		return table.python() ? PYTHON_CATALOG : OWN_CATALOG;
	}

	private List<String> names(String catalog) {
		return queryIfPresent(SqlFragment.of("SELECT name FROM " + catalog), (row, number) -> row.getString(1));
	}

	private Optional<IndexTable> find(String catalog, String name, RowMapper<IndexTable> reader) {
		// A later release may change any column but name and layout_version, hence the *
		return queryIfPresent(SqlFragment.of("SELECT * FROM " + catalog + " WHERE name = ?", name), reader).stream()
			.filter((table) -> table.definition().name().equals(name))
			.findFirst();
	}

	private <T> List<T> queryIfPresent(SqlFragment query, RowMapper<T> mapper) {
		try {
			return query.query(this.jdbc, mapper);
		}
		catch (DataAccessException ex) {
			if (ex.getCause() instanceof SQLException cause && cause.getErrorCode() == NO_SUCH_TABLE) {
				return List.of();
			}
			throw ex;
		}
	}

	private static IndexTable readOurs(ResultSet row, int number) throws SQLException {
		int version = row.getInt("layout_version");
		if (version != LAYOUT_VERSION) {
			throw new InvalidDataAccessResourceUsageException("Vector index '" + row.getString("name")
					+ "' has table layout " + version + ", and this release knows only layout " + LAYOUT_VERSION
					+ ". Upgrade singlestore-spring-boot-starter to use it.");
		}
		return new IndexTable(readDefinition(row).withFullText(row.getBoolean("use_full_text")),
				row.getString("table_name"), false);
	}

	private static IndexTable readPython(ResultSet row, int number) throws SQLException {
		VectorIndexDefinition definition = readDefinition(row);
		return new IndexTable(definition, IndexTable.pythonName(definition.name()), true);
	}

	private static VectorIndexDefinition readDefinition(ResultSet row) throws SQLException {
		Map<String, String> tags = new HashMap<>();
		MetadataJson.readObject(row.getString("tags"))
			.forEach((key, value) -> tags.put(key, (value instanceof String text) ? text : MetadataJson.write(value)));
		Map<String, Object> options = new HashMap<>();
		MetadataJson.readObject(row.getString("vector_index_options")).forEach((key, value) -> {
			if (value != null && !VectorIndexDefinition.METRIC_OPTION.equals(key)) {
				options.put(key, value);
			}
		});
		return new VectorIndexDefinition(row.getString("name"), row.getInt("dimension"),
				VectorMetric.ofStoredName(row.getString("metric")), row.getBoolean("deletion_protection"), tags,
				row.getBoolean("use_vector_index"), options, false);
	}

}
