package io.github.s2spring.autoconfigure.connection;

import java.util.ArrayList;
import java.util.Collections;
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
			"singlestoredb.ssl-cipher", "singlestoredb.tls-sni-servername", "singlestoredb.credential-type");

	private static final List<String> SPRING_DETAILS = List.of("spring.datasource.username",
			"spring.datasource.password", "spring.datasource.driver-class-name");

	private final ApplicationContext context;

	ConnectionReport(ApplicationContext context) {
		this.context = context;
	}

	@Override
	public void afterSingletonsInstantiated() {
		List<String> ours = ConnectionOrigin.singleStoreProperties(this.context.getEnvironment());
		ConnectionOrigin origin = origin(ours);
		List<String> unused = unused(origin, ours);
		StringBuilder line = new StringBuilder("Database connection: ").append(origin);
		if (origin.usesOurSettings()) {
			line.append(" (").append(this.context.getBean(SingleStoreConnectionAutoConfiguration.TARGET)).append(')');
		}
		if (!unused.isEmpty()) {
			line.append(", overriding ").append(String.join(", ", unused));
		}
		if (Collections.disjoint(unused, TLS_NAMES)) {
			logger.info(line);
		}
		else {
			logger.warn(line.append(". The TLS and sign-in options among these do not protect this connection"));
		}
	}

	private ConnectionOrigin origin(List<String> ours) {
		if (this.context.containsLocalBean(SingleStoreConnectionAutoConfiguration.TARGET)) {
			return ours.isEmpty() ? ConnectionOrigin.DEFAULT : ConnectionOrigin.SINGLESTORE_PROPERTIES;
		}
		if (this.context.getBeanNamesForType(ErrorTranslationInstaller.class, false, false).length == 0) {
			return ConnectionOrigin.DATA_SOURCE_BEAN;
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

	private List<String> unused(ConnectionOrigin origin, List<String> ours) {
		Environment environment = this.context.getEnvironment();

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

}
