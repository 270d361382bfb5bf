package io.github.s2spring.management;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;

import org.springframework.util.Assert;
import org.springframework.web.util.UriUtils;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Fills a URI template so that no value can leave its place. An {@code {id}} or
 * {@code {name}} is one segment, and a {@code {path}} keeps its slashes.
 */
final class UriPaths {

	private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

	private static final Pattern DOT_SEGMENT = Pattern.compile("(^|[/\\\\])\\.\\.?($|[/\\\\])");

	private UriPaths() {
	}

	static String expand(String template, String... variables) {
		Iterator<String> values = Arrays.asList(variables).iterator();
		return VARIABLE.matcher(template).replaceAll((variable) -> encode(variable.group(1), values.next()));
	}

	static String encode(String text) {
		return UriUtils.encode(WellFormedText.require(text, "An ID, name or path"), StandardCharsets.UTF_8);
	}

	private static String encode(String variable, String value) {
		if (variable.equals("path")) {
			return encode(value).replace("%2F", "/");
		}
		boolean id = variable.equals("id");
		String kind = id ? "ID" : "name";
		Assert.hasText(value, () -> "The " + kind + " must not be empty");
		// The service decodes %2F before it routes, so encoding alone is not enough
		Assert.isTrue(!DOT_SEGMENT.matcher(value).find() && !(id && value.contains("/")),
				() -> "'" + value + "' is not a valid " + kind + ": it reads as a path");
		return encode(value);
	}

}
