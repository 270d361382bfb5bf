package io.github.s2spring.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that no driver has, and that the {@link AdaptingDriver} supplies. They are
 * listed in the JDBC URL, so they work with any pool.
 */
enum DriverAdaptation {

	NAN_AS_NULL, INF_AS_NULL, DEBUG_QUERIES, DEBUG_CONNECTION,

	/**
	 * Keeps the vendor's driver to the batches that it rewrites correctly.
	 */
	REWRITE_BATCHES,

	/**
	 * Connector/J's default mode, which the vendor's driver lacks.
	 */
	TLS_IF_OFFERED;

	static final String PARAMETER = "s2spring.options";

	static List<String> requestedBy(ConnectionSettings settings) {
		List<String> options = new ArrayList<>();
		for (DriverAdaptation adaptation : values()) {
			if (adaptation.isOn(settings)) {
				options.add(adaptation.option());
			}
		}
		return options;
	}

	static Set<DriverAdaptation> listedIn(String url) {
		String options = url.substring(removeFrom(url).length());
		return Stream.of(values())
			.filter((adaptation) -> options.contains(adaptation.option()))
			.collect(Collectors.toUnmodifiableSet());
	}

	// Our parameter always comes last, and may be the only one
	static String removeFrom(String url) {
		int start = Math.max(url.lastIndexOf("&" + PARAMETER + "="), url.lastIndexOf("?" + PARAMETER + "="));
		return (start >= 0) ? url.substring(0, start) : url;
	}

	String option() {
		return name().toLowerCase(Locale.ROOT).replace('_', '-');
	}

	private boolean isOn(ConnectionSettings settings) {
		ConnectionOptions options = settings.options();
		// The Data API driver deals with such numbers itself
		boolean numbers = !settings.driver().isDataApi();
		return switch (this) {
			case NAN_AS_NULL -> numbers && options.nanAsNull();
			case INF_AS_NULL -> numbers && options.infAsNull();
			case DEBUG_QUERIES -> options.debugQueries();
			case DEBUG_CONNECTION -> options.debugConnection();
			case REWRITE_BATCHES -> options.rewriteBatches() && settings.driver() == DriverType.SINGLESTORE;
			case TLS_IF_OFFERED -> false;
		};
	}

}
