package io.github.s2spring.test.management;

import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

import org.springframework.util.AntPathMatcher;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * A request that reached the {@link ManagementApiEmulator}.
 *
 * @param method such as {@code POST}
 * @param uri the path and query as they were sent
 * @param headers every header, {@code Authorization} included
 * @param body the JSON text; empty if there was none, and for an upload
 */
public record RecordedRequest(String method, URI uri, HttpHeaders headers, String body) {

	static Predicate<RecordedRequest> matching(String method, String pathPattern) {
		Assert.isTrue(pathPattern.startsWith("/"), "The path pattern must start with a slash, as in /v1/workspaces/*");
		AntPathMatcher matcher = new AntPathMatcher();
		return (request) -> (method.equals("*") || method.equalsIgnoreCase(request.method()))
				&& matcher.match(pathPattern, request.path());
	}

	/**
	 * Return the decoded path, such as {@code /v2/clusters}.
	 */
	public String path() {
		return this.uri.getPath();
	}

	/**
	 * Return the decoded query parameters. Of a repeated one, the first counts.
	 */
	public Map<String, String> query() {
		Map<String, String> parameters = new LinkedHashMap<>();
		for (String parameter : StringUtils.tokenizeToStringArray(this.uri.getRawQuery(), "&")) {
			String[] pair = parameter.split("=", 2);
			parameters.putIfAbsent(URLDecoder.decode(pair[0], StandardCharsets.UTF_8),
					(pair.length == 2) ? URLDecoder.decode(pair[1], StandardCharsets.UTF_8) : "");
		}
		return Collections.unmodifiableMap(parameters);
	}

	/**
	 * Return the method and path, and nothing that could be secret.
	 */
	@Override
	public String toString() {
		return this.method + " " + path();
	}

}
