package io.github.s2spring.test.management;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Finds the handler of a request.
 */
final class RouteTable {

	private final List<Route> routes = new ArrayList<>();

	/**
	 * Add a route.
	 * @param path a regular expression for the encoded path, in which {@code {id}} stands
	 * for a group that takes one segment
	 */
	void add(String method, String path, Function<RoutedRequest, EmulatorReply> handler) {
		this.routes.add(new Route(method, Pattern.compile(path.replace("{id}", "([^/]+)")), handler));
	}

	EmulatorReply dispatch(RecordedRequest request, @Nullable Path upload, boolean stale) {
		boolean known = false;
		for (Route route : this.routes) {
			Matcher path = route.path().matcher(request.uri().getRawPath());
			if (path.matches()) {
				if (route.method().equals(request.method())) {
					return route.handler().apply(new RoutedRequest(request, path.toMatchResult(), upload, stale));
				}
				known = true;
			}
		}
		throw known ? new RequestRefusal(405, "method not allowed") : RequestRefusal.notFound("route");
	}

	private record Route(String method, Pattern path, Function<RoutedRequest, EmulatorReply> handler) {

	}

}
