package io.github.s2spring.autoconfigure;

import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.UrlResource;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.Internal;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Every released property is still known, and still takes its kind of value. The file has
 * a sample of each, and every constant of an enum: add to it, but do not edit it.
 */
class ReleasedPropertyTests {

	@TestFactory
	Stream<DynamicTest> releasedPropertyStillBinds() throws IOException {
		List<JsonNode> known = new ArrayList<>();
		for (URL metadata : Collections
			.list(getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
			if (metadata.getPath()
				.contains(Internal.class.getProtectionDomain().getCodeSource().getLocation().getPath())) {
				JsonMapper.shared()
					.readTree(new UrlResource(metadata).getContentAsByteArray())
					.get("properties")
					.forEach(known::add);
			}
		}
		return new ClassPathResource("released/properties.txt").getContentAsString(StandardCharsets.UTF_8)
			.lines()
			.map((line) -> DynamicTest.dynamicTest(line, () -> assertBinds(line.split("=", 2), known)));
	}

	private static void assertBinds(String[] sample, List<JsonNode> known) throws ClassNotFoundException {
		String name = sample[0].replaceFirst("\\.key$", "");
		List<JsonNode> entries = known.stream().filter((entry) -> entry.get("name").asString().equals(name)).toList();
		assertThat(entries).as("metadata of %s", name).isNotEmpty();
		// Actuator reads its own properties, without a class to bind to
		if (!name.startsWith("management.")) {
			Class<?> type = Class.forName(entries.get(0).get("sourceType").asString());
			SingleStoreBinder binder = SingleStoreBinder.of(new MockEnvironment().withProperty(sample[0], sample[1]));
			assertThat(binder.bind(name.substring(0, name.lastIndexOf('.')), type).isBound()).isTrue();
		}
	}

}
