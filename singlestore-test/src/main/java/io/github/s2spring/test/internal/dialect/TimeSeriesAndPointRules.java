package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The functions for time series and points. One that has no rule reaches the engine,
 * which reports by name that it does not exist.
 */
final class TimeSeriesAndPointRules {

	private static final Pattern WIDTH_PART = Pattern.compile("\\s*(\\d{1,9})\\s*(ms|[dhms])\\s*");

	private static final Map<String, TimeUnit> UNITS = Map.of("d", TimeUnit.DAYS, "h", TimeUnit.HOURS, "m",
			TimeUnit.MINUTES, "s", TimeUnit.SECONDS, "ms", TimeUnit.MILLISECONDS);

	private static final String ORIGIN = "TIMESTAMP '2000-01-03 00:00:00'";

	private TimeSeriesAndPointRules() {
	}

	static void addFunctions(Map<String, SqlFunctionCall.Rule> rules) {
		rules.put("TIME_BUCKET", TimeSeriesAndPointRules::timeBucket);
		rules.put("GEOGRAPHY_POINT", (call) -> StoredFunctions.call("point_text", call.expecting(2, 2).sql(0, 2)));
		// As plain text, or the front would undo the layout
		for (String name : List.of("JSON_PRETTY", "JSON_DETAILED", "JSON_LOOSE")) {
			rules.put(name, (call) -> "CAST(" + name + "(" + call.sql(0, call.size()) + ") AS CHAR)");
		}
		for (String name : List.of("FIRST", "LAST", "BM25", "BM25_GLOBAL")) {
			rules.put(name, (call) -> {
				throw SqlError.unsupported("the function " + name);
			});
		}
	}

	private static String timeBucket(SqlFunctionCall call) {
		call.expecting(1, 3);
		return StoredFunctions.call("bucket",
				microseconds(call.argument(0)) + ", " + ((call.size() > 1) ? call.sql(1) : seriesTimestamp(call)) + ", "
						+ ((call.size() > 2) ? call.sql(2) : ORIGIN));
	}

	private static String microseconds(SqlNodes width) {
		if (width.is(0, "INTERVAL") && !width.last().is("MONTH|QUARTER|YEAR|YEAR_MONTH")) {
			return "TIMESTAMPDIFF(MICROSECOND, " + ORIGIN + ", " + ORIGIN + " + " + width.sql() + ")";
		}
		String text = (width.size() == 1 && width.at(0).isString()) ? width.at(0).value().toLowerCase(Locale.ROOT) : "";
		Matcher part = WIDTH_PART.matcher(text);
		long microseconds = 0;
		while (part.lookingAt()) {
			microseconds += Objects.requireNonNull(UNITS.get(part.group(2))).toMicros(Long.parseLong(part.group(1)));
			part.region(part.end(), text.length());
		}
		if (microseconds <= 0 || part.regionStart() < text.length()) {
			throw SqlError.unsupported(
					"a TIME_BUCKET width other than a literal such as '5d' or '1h30m', or an INTERVAL of weeks or less");
		}
		return Long.toString(microseconds);
	}

	private static String seriesTimestamp(SqlFunctionCall call) {
		List<String> columns = call.statement().types.columnsAround(call.argument(0).at(0))
			.stream()
			.filter(TrackedColumn::series)
			.map(TrackedColumn::name)
			.toList();
		if (columns.size() != 1) {
			throw SqlError.invalid("TIME_BUCKET needs a time as its second argument, "
					+ "unless the query has exactly one SERIES TIMESTAMP column");
		}
		return SqlLiterals.name(columns.get(0));
	}

}
