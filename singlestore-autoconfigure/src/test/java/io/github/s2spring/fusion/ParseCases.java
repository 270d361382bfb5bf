package io.github.s2spring.fusion;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The grammar conformance data.
 */
public final class ParseCases {

	private ParseCases() {
	}

	public static JsonNode load() {
		try (InputStream in = new ClassPathResource("conformance/parse.json").getInputStream()) {
			return JsonMapper.shared().readTree(in);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	public static List<String> grammars() {
		return load().get("grammars").valueStream().map(JsonNode::asString).toList();
	}

}
