package io.github.s2spring.autoconfigure.connection;

import java.net.URI;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

import io.github.s2spring.autoconfigure.SingleStoreBinder;
import io.github.s2spring.internal.driver.ConnectionOptions;
import io.github.s2spring.internal.driver.CredentialType;
import io.github.s2spring.internal.driver.DriverType;
import io.github.s2spring.internal.driver.VectorDataFormat;

/**
 * The {@code singlestoredb.*} connection options as they are written, before the URL is
 * taken apart.
 *
 * @param url Where to connect, as
 * [scheme://][user[:password]@]host[:port][/database][?option=value], or a JDBC URL. What
 * it holds beats the single properties.
 * @param host Host name, or a whole URL. When set, the url property is ignored.
 * @param port Port, when the URL has none. Defaults to 3306, or 80 for http and 443 for
 * https.
 * @param httpPort Port of the Data API, when neither the URL nor the port property gives
 * one.
 * @param user User to sign in as. Defaults to the operating system's user.
 * @param password Password, or the token when the credential type is jwt.
 * @param database Database to select at sign-in.
 * @param driver Driver to use when the URL does not name one.
 * @param charset Character set of the connection. Defaults to utf8mb4.
 * @param autocommit Whether connections commit after each statement outside a
 * transaction.
 * @param connectTimeout Time allowed for opening a connection. A bare number is seconds.
 * @param localInfile Whether to permit LOAD DATA LOCAL, which lets the server ask for
 * local files.
 * @param multiStatements Whether one text may hold several statements.
 * @param rewriteBatches Whether to send a batch of inserts as multi-row statements, which
 * is faster but gives no update count for each row. Also turns on batches in Hibernate.
 * @param clientFoundRows Whether an update counts the rows it matched, as JDBC libraries
 * expect, and not the rows it changed.
 * @param buffered Whether to read a whole result into memory, instead of streaming its
 * rows.
 * @param sslDisabled Whether to connect without TLS.
 * @param sslBundle Name of an SSL bundle that holds the trusted certificates and the
 * client's key.
 * @param sslCa Trusted certificates in PEM form, as a location or as text. Turns on the
 * check of the server's certificate.
 * @param sslCert Client certificate in PEM form, as a location or as text.
 * @param sslKey Client private key in PEM form, as a location or as text. Defaults to the
 * certificate's file.
 * @param sslVerifyCert Whether to check the server's certificate even without a CA or a
 * bundle, against the JVM's trust store.
 * @param sslVerifyIdentity Whether to check the server's certificate and its host name.
 * On by default with an SSL bundle.
 * @param sslCipher Permitted cipher suites, separated by commas or colons.
 * @param tlsSniServername Name to send in the TLS hello instead of the host. Needs the
 * SingleStore driver.
 * @param credentialType How to sign in.
 * @param ssoBrowser Program that opens the sign-in page. Defaults to the desktop's
 * browser.
 * @param ssoUrl Address of the sign-in page.
 * @param ssoTimeout Time allowed for signing in through the browser. A bare number is
 * seconds.
 * @param enableExtendedDataTypes Whether the SingleStore driver reports VECTOR and BSON
 * columns as such.
 * @param vectorDataFormat Form in which the server sends vectors. Defaults to the
 * server's setting.
 * @param nanAsNull Whether to bind NaN as NULL instead of failing.
 * @param infAsNull Whether to bind an infinite number as NULL instead of failing.
 * @param trackEnv Whether changed connection properties reach new connections after a
 * Spring Cloud refresh.
 * @param programName Name of the application, sent as a connection attribute.
 * @param workloadType Kind of workload, sent as a connection attribute.
 * @param connAttrs Further connection attributes.
 * @param socketOptions Socket options by the driver's names, such as tcpKeepAlive or
 * socketTimeout.
 * @param debugQueries Whether to log each statement, without its quoted and bound values.
 * @param debugConnection Whether to log each connection's opening, transactions and
 * closing.
 * @param parseJson No effect. Accepted for the Python client's sake.
 * @param resultsType No effect. Accepted for the Python client's sake.
 * @param resultsArraysize No effect. Accepted for the Python client's sake.
 * @param purePython No effect. Accepted for the Python client's sake.
 * @param encodingErrors No effect. Accepted for the Python client's sake.
 * @param interpolateQueryWithEmptyArgs No effect. Accepted for the Python client's sake.
 */
@ConfigurationProperties(SingleStoreProperties.PREFIX)
record SingleStoreProperties(@Nullable String url, @Nullable String host, @Nullable Integer port,
		@Nullable Integer httpPort, @Nullable String user, @Nullable String password, @Nullable String database,
		@DefaultValue("mysql") DriverType driver, @Nullable String charset, @DefaultValue("true") boolean autocommit,
		@DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS) Duration connectTimeout, boolean localInfile,
		boolean multiStatements, boolean rewriteBatches, @DefaultValue("true") boolean clientFoundRows,
		@DefaultValue("true") boolean buffered, boolean sslDisabled, @Nullable String sslBundle, @Nullable String sslCa,
		@Nullable String sslCert, @Nullable String sslKey, @Nullable Boolean sslVerifyCert,
		@Nullable Boolean sslVerifyIdentity, @Nullable String sslCipher, @Nullable String tlsSniServername,
		@DefaultValue("password") CredentialType credentialType, @Nullable String ssoBrowser,
		@DefaultValue("https://portal.singlestore.com/engine-sso") URI ssoUrl,
		@DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS) Duration ssoTimeout,
		@DefaultValue("true") boolean enableExtendedDataTypes, @Nullable VectorDataFormat vectorDataFormat,
		boolean nanAsNull, boolean infAsNull, boolean trackEnv, @Nullable String programName,
		@Nullable String workloadType, @DefaultValue Map<String, String> connAttrs,
		@DefaultValue Map<String, String> socketOptions, boolean debugQueries, boolean debugConnection,
		@Nullable Boolean parseJson, @Nullable String resultsType, @Nullable Integer resultsArraysize,
		@Nullable Boolean purePython, @Nullable String encodingErrors,
		@Nullable Boolean interpolateQueryWithEmptyArgs) implements ConnectionOptions {

	static final String PREFIX = "singlestoredb";

	static SingleStoreProperties bind(SingleStoreBinder binder) {
		return binder.bindOrCreate(PREFIX, SingleStoreProperties.class);
	}

	@Override
	public @Nullable String systemUser() {
		return System.getProperty("user.name");
	}

	@Override
	public String toString() {
		// The generated form would show the password
		return "SingleStoreProperties";
	}

}
