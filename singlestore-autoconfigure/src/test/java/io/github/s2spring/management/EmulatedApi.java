package io.github.s2spring.management;

import java.nio.charset.StandardCharsets;
import java.time.Duration;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;

import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Base of the tests that run against the emulator, which each test finds empty.
 */
@TestInstance(Lifecycle.PER_CLASS)
abstract class EmulatedApi {

	static final Duration LONG = Duration.ofSeconds(60);

	@AutoClose
	final ManagementApiEmulator api = ManagementApiEmulator.start();

	final ManagementClient client = StubManagementApi.quickClient(this.api.baseUrl(), this.api.token()).build();

	@BeforeEach
	void resetEmulator() {
		this.api.reset();
	}

	static byte[] bytes(String text) {
		return text.getBytes(StandardCharsets.UTF_8);
	}

	static NewCluster cluster(String name) {
		return NewCluster.named(name).region("AWS", "us-east-1");
	}

}
