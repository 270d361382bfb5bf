package io.github.s2spring.sample.launch;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * The line that says what statements will act on. Making it opens no connection.
 */
final class TargetSummary {

	/** Host, port and path, of a URL that is known to have no credentials among them. */
	private static final Pattern ADDRESS = Pattern
		.compile("[\\w:]+//((?:[\\w.-]+|\\[[\\p{XDigit}:]+])(?::\\d+)?(?:/[\\w/$-]*)?)(?:\\?[^@]*)?");

	private TargetSummary() {
	}

	static String of(ApplicationContext context, StandIns standIns) {
		Environment environment = context.getEnvironment();
		String database = standIns.isEmbedded() ? "embedded MariaDB, discarded at exit"
				: address(context.getBean(HikariDataSource.class).getJdbcUrl());
		String api = standIns.isEmulated() ? "emulator" : api(environment.getProperty(StandIns.BASE_URL, ""));
		String root = environment.getProperty(StandIns.LOCAL_ROOT, "");
		return "Database: %s | Management API: %s | Local root: %s".formatted(database, api,
				StringUtils.hasText(root) ? Path.of(root).toAbsolutePath().normalize() : "none");
	}

	private static String api(String baseUrl) {
		return StringUtils.hasText(baseUrl) ? address(baseUrl) : "SingleStore's own";
	}

	private static String address(String url) {
		Matcher matcher = ADDRESS.matcher(url);
		return matcher.matches() ? matcher.group(1) : "as configured";
	}

}
