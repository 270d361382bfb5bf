package io.github.s2spring.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * For tests against the {@link World}, with its group {@code analytics} as the default.
 */
abstract class WorldTestCase {

	static final String ANALYTICS = "e96bba7b-92f3-489e-ab80-12af114bddde";

	static WorldApi api;

	static CommandApp app;

	@TempDir
	static Path root;

	@BeforeAll
	static void start() {
		api = new WorldApi();
		app = appWith();
	}

	static CommandApp appWith(String... settings) {
		return api.app(StringUtils.concatenateStringArrays(new String[] { "singlestoredb.workspace-group=" + ANALYTICS,
				"singlestoredb.fusion.local-root=" + root }, settings));
	}

	@AfterAll
	static void stop() throws IOException {
		app.close();
		api.close();
	}

	@BeforeEach
	void reset() {
		api.reset();
	}

	/**
	 * The method and last path segment of each change.
	 */
	static List<String> changes() {
		return api.mutations()
			.stream()
			.map((call) -> call.get("method").asString() + " "
					+ call.get("path").asString().replaceFirst(".*/(?!$)", ""))
			.toList();
	}

	/**
	 * A member of the only request that changed something.
	 */
	static JsonNode sent(String pointer) {
		assertThat(api.mutations()).hasSize(1);
		return api.mutations().get(0).at("/json" + pointer);
	}

	static JsonNode json(String singleQuoted) {
		return World.JSON.readTree(singleQuoted.replace('\'', '"'));
	}

}
