package io.github.s2spring.autoconfigure.connection;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The options that no driver has, and that the {@link AdaptingDriver} supplies. They are
 * listed in the JDBC URL, so they work with any pool.
 */
enum Adaptation {

	NAN_AS_NULL, INF_AS_NULL, DEBUG_QUERIES, DEBUG_CONNECTION;

	static final String PARAMETER = "s2spring.options";

	private static final Pattern IN_URL = Pattern.compile("[?&]" + Pattern.quote(PARAMETER) + "=([^&]*)");

	static List<String> requestedBy(ConnectionSettings settings) {
		return Stream.of(values()).filter((adaptation) -> adaptation.isOn(settings)).map(Adaptation::option).toList();
	}

	static Set<Adaptation> listedIn(String url) {
		Matcher listed = IN_URL.matcher(url);
		String options = listed.find() ? listed.group(1) : "";
		return Stream.of(values())
			.filter((adaptation) -> options.contains(adaptation.option()))
			.collect(Collectors.toUnmodifiableSet());
	}

	// The parameter is the last of several
	static String removeFrom(String url) {
		return IN_URL.matcher(url).replaceFirst("");
	}

	private String option() {
		return name().toLowerCase(Locale.ROOT).replace('_', '-');
	}

	private boolean isOn(ConnectionSettings settings) {
		SingleStoreProperties options = settings.options();
		// The Data API driver deals with such numbers itself
		boolean numbers = !settings.driver().isDataApi();
		return switch (this) {
			case NAN_AS_NULL -> numbers && options.nanAsNull();
			case INF_AS_NULL -> numbers && options.infAsNull();
			case DEBUG_QUERIES -> options.debugQueries();
			case DEBUG_CONNECTION -> options.debugConnection();
		};
	}

}
