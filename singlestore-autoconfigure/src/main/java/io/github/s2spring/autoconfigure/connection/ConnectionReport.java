package io.github.s2spring.autoconfigure.connection;

import java.util.ArrayList;
import java.util.List;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;

/**
 * Logs one line that says where the application connects, and which properties that
 * leaves unused.
 */
final class ConnectionReport implements SmartInitializingSingleton {

	private static final Log logger = LogFactory.getLog(ConnectionReport.class);

	private static final List<String> TLS_NAMES = List.of("singlestoredb.ssl-bundle", "singlestoredb.ssl-ca",
			"singlestoredb.ssl-cert", "singlestoredb.ssl-verify-cert", "singlestoredb.ssl-verify-identity",
			"singlestoredb.credential-type");

	private static final List<String> SPRING_DETAILS = List.of("spring.datasource.username",
			"spring.datasource.password", "spring.datasource.driver-class-name");

	private final ApplicationContext context;

	ConnectionReport(ApplicationContext context) {
		this.context = context;
	}

	@Override
	public void afterSingletonsInstantiated() {
		ConnectionOrigin origin = origin();
		List<String> unused = unused(origin);
		String line = "Database connection: " + origin
				+ (origin.usesOurSettings() ? " (" + this.context.getBean(JdbcTarget.class) + ")" : "");
		logger.info(unused.isEmpty() ? line : line + ", overriding " + String.join(", ", unused));
	}

	private ConnectionOrigin origin() {
		if (!has(ErrorTranslationInstaller.class)) {
			return ConnectionOrigin.DATA_SOURCE_BEAN;
		}
		if (has(JdbcTarget.class)) {
			return ConnectionOrigin.singleStoreProperties(this.context.getEnvironment()).isEmpty()
					? ConnectionOrigin.DEFAULT : ConnectionOrigin.SINGLESTORE_PROPERTIES;
		}
		// Boot wraps spring.datasource.* in connection details of its own
		boolean supplied = this.context.getBeansOfType(JdbcConnectionDetails.class)
			.values()
			.stream()
			.anyMatch((details) -> !details.getClass()
				.getPackageName()
				.equals(JdbcConnectionDetails.class.getPackageName()));
		if (supplied) {
			return ConnectionOrigin.DETAILS_BEAN;
		}
		return ConnectionOrigin.springProperties(this.context.getEnvironment()).isEmpty() ? ConnectionOrigin.EMBEDDED
				: ConnectionOrigin.SPRING_PROPERTIES;
	}

	private List<String> unused(ConnectionOrigin origin) {
		Environment environment = this.context.getEnvironment();
		List<String> ours = ConnectionOrigin.singleStoreProperties(environment);
		List<String> unused = new ArrayList<>();
		if (origin.usesOurSettings()) {
			if (ours.containsAll(List.of("singlestoredb.host", "singlestoredb.url"))) {
				unused.add("singlestoredb.url");
			}
			unused.addAll(ConnectionOrigin.whichAreSet(SPRING_DETAILS, environment));
			return unused;
		}
		if (origin == ConnectionOrigin.DETAILS_BEAN) {
			unused.addAll(ConnectionOrigin.springProperties(environment));
		}
		unused.addAll(ours);
		unused.addAll(ConnectionOrigin.whichAreSet(TLS_NAMES, environment));
		return unused;
	}

	private boolean has(Class<?> type) {
		return this.context.getBeanNamesForType(type, false, false).length > 0;
	}

}
