package io.github.s2spring.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Runs every case of {@code commands.json} through {@link JdbcTemplate}, over HTTP and
 * with no database up.
 */
class CommandConformanceTests {

	private static final Map<String, String> TYPES = Map.of("VARCHAR", "STRING", "BIGINT", "INTEGER", "BOOLEAN",
			"BOOL");

	private static final Comparator<JsonNode> BY_PATH = Comparator.comparing((call) -> call.get("path").asString());

	@AutoClose
	private final WorldApi api = new WorldApi();

	private final Map<JsonNode, CommandApp> apps = new HashMap<>();

	@TempDir
	private Path root;

	@AfterEach
	void closeApps() throws IOException {
		for (CommandApp app : this.apps.values()) {
			app.close();
		}
	}

	@TestFactory
	Stream<DynamicTest> cases() {
		return World.read("commands.json")
			.get("cases")
			.valueStream()
			.map((each) -> DynamicTest.dynamicTest(each.get("id").asString(), () -> run(each)));
	}

	private void run(JsonNode expected) throws IOException {
		this.api.reset();
		Map<String, String> files = texts(expected.path("files"));
		createOnly(files);
		JdbcTemplate jdbc = this.apps.computeIfAbsent(expected.path("settings"), this::start).jdbc();
		String sql = expected.get("sql").asString();
		if (expected.has("error")) {
			assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> jdbc.execute(sql))
				.withCauseInstanceOf(SQLException.class)
				.satisfies((failure) -> assertThat(((SQLException) failure.getCause()).getSQLState())
					.as("neither a bug nor an attempt to reach the database")
					.doesNotMatch("HY000|08..."));
		}
		else {
			JsonNode result = jdbc.execute((StatementCallback<JsonNode>) (statement) -> statement.execute(sql)
					? read(statement.getResultSet()) : World.JSON.readTree("{\"columns\": [], \"rows\": []}"));
			assertThat(result.get("columns").toString()).isEqualTo(expected.get("columns").toString());
			Comparator<JsonNode> order = expected.path("ordered").asBoolean(false) ? (left, right) -> 0
					: Comparator.comparing(JsonNode::toString);
			assertMatch(result.get("rows").valueStream(), expected.path("rows"), order);
		}
		assertMatch(this.api.mutations().stream(), expected.get("mutations"), BY_PATH);
		files.putAll(texts(expected.path("written")));
		assertThat(localFiles()).isEqualTo(files);
	}

	private CommandApp start(JsonNode variables) {
		List<String> settings = new ArrayList<>(List.of("singlestoredb.fusion.local-root=" + this.root));
		texts(variables).forEach((name, value) -> settings.add(name + "=" + value));
		return this.api.app(settings.toArray(String[]::new));
	}

	private static JsonNode read(ResultSet rows) throws SQLException {
		ObjectNode result = World.JSON.createObjectNode();
		ResultSetMetaData metaData = rows.getMetaData();
		for (int i = 1; i <= metaData.getColumnCount(); i++) {
			String type = metaData.getColumnTypeName(i);
			result.withArray("columns").addArray().add(metaData.getColumnLabel(i)).add(TYPES.getOrDefault(type, type));
		}
		ArrayNode all = result.putArray("rows");
		while (rows.next()) {
			ArrayNode row = all.addArray();
			for (int i = 1; i <= metaData.getColumnCount(); i++) {
				row.add((rows.getObject(i) != null) ? cell(rows, i) : World.JSON.nullNode());
			}
		}
		return result;
	}

	private static JsonNode cell(ResultSet rows, int column) throws SQLException {
		return switch (rows.getMetaData().getColumnTypeName(column)) {
			case "JSON" -> World.JSON.readTree(rows.getString(column));
			case "BLOB" -> World.JSON.valueToTree(Base64.getEncoder().encodeToString(rows.getBytes(column)));
			case "DATETIME" -> World.JSON.valueToTree(rows.getString(column));
			default -> World.JSON.valueToTree(rows.getObject(column));
		};
	}

	private static void assertMatch(Stream<JsonNode> actual, JsonNode expected, Comparator<JsonNode> order) {
		JsonNode got = World.JSON.createArrayNode().addAll(actual.sorted(order).toList());
		JsonNode wanted = World.JSON.createArrayNode().addAll(expected.valueStream().sorted(order).toList());
		assertThat(matches(got, wanted)).withFailMessage("Expected %s%nbut got  %s", wanted, got).isTrue();
	}

	private static boolean matches(JsonNode actual, JsonNode expected) {
		if (expected.has("$regex")) {
			return actual.isString()
					&& Pattern.compile(expected.get("$regex").asString()).matcher(actual.asString()).find();
		}
		if (actual.getNodeType() != expected.getNodeType() || actual.size() != expected.size()) {
			return false;
		}
		if (expected.isObject()) {
			return expected.propertyStream()
				.allMatch((member) -> matches(actual.path(member.getKey()), member.getValue()));
		}
		if (expected.isArray()) {
			return IntStream.range(0, expected.size()).allMatch((i) -> matches(actual.get(i), expected.get(i)));
		}
		return expected.isNumber() ? actual.decimalValue().compareTo(expected.decimalValue()) == 0
				: actual.equals(expected);
	}

	private static Map<String, String> texts(JsonNode object) {
		Map<String, String> texts = new TreeMap<>();
		object.forEachEntry((name, text) -> texts.put(name, text.asString()));
		return texts;
	}

	private void createOnly(Map<String, String> files) throws IOException {
		FileSystemUtils.deleteRecursively(this.root);
		Files.createDirectory(this.root);
		for (Map.Entry<String, String> file : files.entrySet()) {
			Path path = this.root.resolve(file.getKey());
			Files.createDirectories(path.getParent());
			Files.writeString(path, file.getValue());
		}
	}

	private Map<String, String> localFiles() throws IOException {
		Map<String, String> files = new TreeMap<>();
		try (Stream<Path> paths = Files.walk(this.root)) {
			for (Path file : paths.filter(Files::isRegularFile).toList()) {
				files.put(this.root.relativize(file).toString().replace('\\', '/'), Files.readString(file));
			}
		}
		return files;
	}

}
