package io.github.s2spring.autoconfigure.connection;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.StringUtils;

import io.github.s2spring.autoconfigure.SingleStoreBinder;

/**
 * The places that can say where to connect, strongest first. The first that says anything
 * is used alone.
 */
enum ConnectionOrigin {

	DATA_SOURCE_BEAN("the application's own DataSource"),

	DETAILS_BEAN("a JdbcConnectionDetails bean"),

	SPRING_PROPERTIES("spring.datasource.*"),

	SINGLESTORE_PROPERTIES("singlestoredb.*"),

	EMBEDDED("Boot's embedded database"),

	DEFAULT("the default address");

	private static final List<String> SPRING_NAMES = List.of("spring.datasource.url", "spring.datasource.jndi-name",
			"spring.datasource.hikari.jdbc-url", "spring.datasource.hikari.data-source-class-name");

	private static final List<String> SINGLESTORE_NAMES = List.of("singlestoredb.host", "singlestoredb.url",
			"singlestoredb.port", "singlestoredb.http-port", "singlestoredb.user", "singlestoredb.password",
			"singlestoredb.database", "singlestoredb.driver");

	private final String description;

	ConnectionOrigin(String description) {
		this.description = description;
	}

	/**
	 * The origin when no bean has a say.
	 */
	static ConnectionOrigin of(Environment environment, @Nullable ClassLoader classLoader) {
		if (!springProperties(environment).isEmpty()) {
			return SPRING_PROPERTIES;
		}
		if (!singleStoreProperties(environment).isEmpty()) {
			return SINGLESTORE_PROPERTIES;
		}
		return (EmbeddedDatabaseConnection.get(classLoader) != EmbeddedDatabaseConnection.NONE) ? EMBEDDED : DEFAULT;
	}

	static List<String> springProperties(Environment environment) {
		return whichAreSet(SPRING_NAMES, environment);
	}

	static List<String> singleStoreProperties(Environment environment) {
		return whichAreSet(SINGLESTORE_NAMES, environment);
	}

	/**
	 * Returns the names of the properties that have text. The names must all start with
	 * {@code singlestoredb}, or none.
	 */
	static List<String> whichAreSet(List<String> names, Environment environment) {
		SingleStoreBinder ours = names.get(0).startsWith(SingleStoreProperties.PREFIX)
				? SingleStoreBinder.of(environment) : null;
		List<String> set = new ArrayList<>();
		for (String name : names) {
			if ((ours != null) ? ours.hasText(name) : hasText(name, environment)) {
				set.add(name);
			}
		}
		return set;
	}

	private static boolean hasText(String name, Environment environment) {
		return StringUtils.hasText(Binder.get(environment).bind(name, String.class).orElse(""));
	}

	boolean usesOurSettings() {
		return this == SINGLESTORE_PROPERTIES || this == DEFAULT;
	}

	@Override
	public String toString() {
		return this.description;
	}

	static final class OnOurSettings extends SpringBootCondition {

		@Override
		public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
			ConnectionOrigin origin = of(context.getEnvironment(), context.getClassLoader());
			return new ConditionOutcome(origin.usesOurSettings(), "Where to connect comes from " + origin);
		}

	}

}
