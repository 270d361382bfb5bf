package io.github.s2spring.commands;

import java.io.IOException;
import java.util.List;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;

import io.github.s2spring.test.management.ManagementApiEmulator;
import io.github.s2spring.test.management.RecordedRequest;

/**
 * For tests against the emulator, which starts each of them empty.
 */
abstract class EmulatorTestCase {

	static ManagementApiEmulator api;

	static CommandApp app;

	@BeforeAll
	static void start() {
		api = ManagementApiEmulator.start();
		app = new CommandApp(api);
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
	 * The body of the latest POST to the path.
	 */
	static JsonNode posted(String path) {
		List<RecordedRequest> requests = api.requests("POST", path);
		return World.JSON.readTree(requests.get(requests.size() - 1).body());
	}

}
