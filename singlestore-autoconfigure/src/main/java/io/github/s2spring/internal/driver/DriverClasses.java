package io.github.s2spring.internal.driver;

import java.util.Locale;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.jdbc.DatabaseDriver;
import org.springframework.util.ClassUtils;

/**
 * Finds the driver for a JDBC URL, including those that Boot does not know.
 */
public final class DriverClasses {

	public static final String CONNECTOR_J = "com.mysql.cj.jdbc.Driver";

	public static final String SINGLESTORE = "com.singlestore.jdbc.Driver";

	public static final String DATA_API = "io.github.s2spring.dataapi.DataApiDriver";

	private DriverClasses() {
	}

	public static boolean isUnknownToBoot(String url) {
		return url.startsWith(DriverType.SINGLESTORE.jdbcScheme()) || url.startsWith(DriverType.HTTP.jdbcScheme())
				|| url.startsWith(DriverType.HTTPS.jdbcScheme());
	}

	public static boolean isOneOfOurs(String url) {
		return url.startsWith(DriverType.MYSQL.jdbcScheme()) || isUnknownToBoot(url);
	}

	static @Nullable String find(String url) {
		if (isUnknownToBoot(url)) {
			return url.startsWith(DriverType.SINGLESTORE.jdbcScheme()) ? SINGLESTORE : DATA_API;
		}
		return DatabaseDriver
			.fromJdbcUrl(url.substring(0, url.indexOf(':', "jdbc:".length()) + 1).toLowerCase(Locale.ROOT))
			.getDriverClassName();
	}

	/**
	 * The name of the driver's class, which is known to be present.
	 */
	public static String require(String property, String url, @Nullable ClassLoader classLoader) {
		String name = find(url);
		if (name == null) {
			throw new InvalidSettingException(property, "no driver is known for this JDBC URL",
					"Use jdbc:mysql: or jdbc:singlestore:, or set spring.datasource.url and spring.datasource.driver-class-name instead.");
		}
		if (!ClassUtils.isPresent(name, classLoader)) {
			String dependency = switch (name) {
				case CONNECTOR_J -> "com.mysql:mysql-connector-j";
				case SINGLESTORE -> "com.singlestore:singlestore-jdbc-client";
				default -> "that holds it";
			};
			throw new InvalidSettingException(property, "the driver " + name + " is not on the classpath",
					"Add the dependency " + dependency + ".");
		}
		return name;
	}

}
