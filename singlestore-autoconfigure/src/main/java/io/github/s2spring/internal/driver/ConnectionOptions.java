package io.github.s2spring.internal.driver;

import java.net.URI;
import java.time.Duration;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * The {@code singlestoredb.*} properties that describe a connection, by the same names.
 */
public interface ConnectionOptions {

	@Nullable Integer port();

	@Nullable Integer httpPort();

	@Nullable String user();

	@Nullable String password();

	@Nullable String database();

	DriverType driver();

	@Nullable String charset();

	boolean autocommit();

	Duration connectTimeout();

	boolean localInfile();

	boolean multiStatements();

	boolean rewriteBatches();

	boolean clientFoundRows();

	boolean buffered();

	boolean sslDisabled();

	@Nullable String sslBundle();

	@Nullable String sslCa();

	@Nullable String sslCert();

	@Nullable String sslKey();

	@Nullable Boolean sslVerifyCert();

	@Nullable Boolean sslVerifyIdentity();

	@Nullable String sslCipher();

	@Nullable String tlsSniServername();

	CredentialType credentialType();

	@Nullable String ssoBrowser();

	URI ssoUrl();

	Duration ssoTimeout();

	boolean enableExtendedDataTypes();

	@Nullable VectorDataFormat vectorDataFormat();

	boolean nanAsNull();

	boolean infAsNull();

	boolean trackEnv();

	@Nullable String programName();

	@Nullable String workloadType();

	Map<String, String> connAttrs();

	Map<String, String> socketOptions();

	boolean debugQueries();

	boolean debugConnection();

	/**
	 * The operating system's user, who signs in if no other is named.
	 */
	@Nullable String systemUser();

}
