package io.github.s2spring.autoconfigure.connection;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.sql.SQLException;

import javax.net.ssl.SSLException;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.annotation.Order;

import io.github.s2spring.internal.driver.DriverErrors;

/**
 * Names the property that mends a start-up failure to reach the database.
 */
@Order(1)
class ConnectionFailureAnalyzer extends AbstractFailureAnalyzer<SQLException> {

	private final BeanFactory beanFactory;

	ConnectionFailureAnalyzer(BeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	protected @Nullable FailureAnalysis analyze(Throwable rootFailure, SQLException first) {
		if (!this.beanFactory.containsBean(SingleStoreConnectionAutoConfiguration.TARGET)) {
			return null;
		}
		for (Throwable cause = first; cause != null; cause = cause.getCause()) {
			String action = action(cause);
			if (action != null) {
				return new FailureAnalysis("The database could not be used: " + cause.getMessage(), action, first);
			}
		}
		return null;
	}

	private static @Nullable String action(Throwable cause) {
		if (cause instanceof SQLException ex) {
			return switch (ex.getErrorCode()) {
				case 1046 ->
					"Set singlestoredb.database, or end singlestoredb.url with /database. The shared tier needs a database at sign-in.";
				case 1044, 1049 ->
					"Check singlestoredb.database, or the database in singlestoredb.url, and the user's rights to it.";
				case 1045, 2628 ->
					"Check singlestoredb.user and singlestoredb.password. Credentials in singlestoredb.url beat both, and special characters in them must be percent-encoded (a + as %2B).";
				default -> tlsAction(ex);
			};
		}
		if (cause instanceof CertificateException || cause instanceof SSLException) {
			return "Check that singlestoredb.ssl-ca or singlestoredb.ssl-bundle holds the authority that signed the server's certificate, that the certificate names this host, and that the server accepts singlestoredb.ssl-cert if it is set.";
		}
		if (cause instanceof ConnectException || cause instanceof UnknownHostException) {
			return "Check the host and port in singlestoredb.url (127.0.0.1:3306 if it is not set), and that the database is running.";
		}
		return null;
	}

	private static @Nullable String tlsAction(SQLException ex) {
		if (DriverErrors.isTlsNotOffered(ex)) {
			return "The server offers no TLS. Turn it on there, or set singlestoredb.ssl-disabled=true and remove the options that need TLS.";
		}
		return DriverErrors.isWrongHostName(ex)
				? "Connect by a host name that the server's certificate holds, or set singlestoredb.ssl-verify-identity=false."
				: null;
	}

}
