package io.github.s2spring.test.management;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.MatchResult;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request that matched a route.
 *
 * @param request what was sent
 * @param path the match of the route's pattern
 * @param upload the file that holds the content of a multipart body, if there is one
 * @param stale whether to show deployments as they were before the latest change
 */
record RoutedRequest(RecordedRequest request, MatchResult path, @Nullable Path upload, boolean stale) {

	/**
	 * Return the ID that is the route's first group.
	 */
	String id() {
		return JsonShape.uuid(group(1));
	}

	String group(int number) {
		return URLDecoder.decode(this.path.group(number).replace("+", "%2B"), StandardCharsets.UTF_8);
	}

	boolean isV1() {
		return this.request.path().startsWith("/v1/");
	}

	boolean flag(String name) {
		String value = this.request.query().getOrDefault(name, "false");
		RequestRefusal.require(value.matches("(?i)true|false|1|0"), "query parameter " + name + " must be a boolean");
		return value.matches("(?i)true|1");
	}

	String parameter(String name) {
		String value = this.request.query().get(name);
		if (value == null) {
			throw new RequestRefusal(400, "query parameter " + name + " is required");
		}
		return value;
	}

	JsonNode body(JsonShape shape) {
		try {
			String text = this.request.body();
			JsonNode body = text.isBlank() ? JsonNodes.object() : JsonMapper.shared().readTree(text);
			shape.check("request body", body);
			return body;
		}
		catch (JacksonException ex) {
			throw new RequestRefusal(400, "request body is not valid JSON");
		}
	}

	/**
	 * Trim a reply to the members that the {@code fields} parameter names.
	 */
	ObjectNode trim(ObjectNode view) {
		String fields = this.request.query().get("fields");
		return StringUtils.hasText(fields) ? view.retain(StringUtils.tokenizeToStringArray(fields, ",")) : view;
	}

}
