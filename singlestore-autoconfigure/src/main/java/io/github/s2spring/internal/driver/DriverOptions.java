package io.github.s2spring.internal.driver;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

import javax.net.ssl.SNIHostName;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Translates the options to each driver's URL parameters, and refuses those that a driver
 * cannot honour.
 */
final class DriverOptions {

	private static final int STREAMED_ROWS = 1000;

	private final ConnectionSettings settings;

	private final ConnectionOptions options;

	private final DriverTls tls;

	private final UrlParameters parameters;

	DriverOptions(ConnectionSettings settings, DriverTls tls, UrlParameters parameters) {
		this.settings = settings;
		this.options = settings.options();
		this.tls = tls;
		this.parameters = parameters;
	}

	void apply() {
		switch (this.settings.driver()) {
			case MYSQL -> applyConnectorJ();
			case SINGLESTORE -> applySingleStore();
			case HTTP, HTTPS -> applyDataApi();
		}
	}

	private void applyConnectorJ() {
		applyShared();
		// SingleStore is reported to refuse SET SESSION TRANSACTION READ ONLY
		this.parameters.put("readOnlyPropagatesToServer", false);
		this.parameters.put("characterEncoding", charset());
		this.parameters.put("allowLoadLocalInfile", this.options.localInfile() ? true : null);
		this.parameters.put("defaultFetchSize", this.options.buffered() ? null : Integer.MIN_VALUE);
		if (this.options.vectorDataFormat() != null) {
			this.parameters.put("sessionVariables", "vector_type_project_format=" + this.options.vectorDataFormat());
		}
		refuseServerName();
		if (this.parameters.hasOwnTls(this.settings)) {
			// The driver lets sslMode and useSSL=false overrule this
			this.parameters.put("requireSSL", this.settings.requiresTlsByDefault() ? true : null);
			return;
		}
		this.parameters.put("sslMode", this.tls.mode());
		this.parameters.putList("tlsCiphersuites", this.tls.ciphers());
		this.parameters.putList("tlsVersions", this.tls.protocols());
		putStore("trustCertificateKeyStoreUrl", "trustCertificateKeyStoreType", this.tls.trustStore());
		putStore("clientCertificateKeyStoreUrl", "clientCertificateKeyStoreType", this.tls.keyStore());
	}

	private void applySingleStore() {
		applyShared();
		refuseOtherCharsets();
		this.parameters.put("allowLocalInfile", this.options.localInfile());
		this.parameters.put("defaultFetchSize", this.options.buffered() ? null : STREAMED_ROWS);
		this.parameters.put("enableExtendedDataTypes", this.options.enableExtendedDataTypes());
		this.parameters.put("vectorTypeOutputFormat", this.options.vectorDataFormat());
		if (this.parameters.hasOwnTls(this.settings)) {
			if (this.settings.requiresTlsByDefault() && !this.parameters.hasOwn("useSSL")) {
				this.parameters.put("sslMode", "trust");
			}
			return;
		}
		this.parameters.put("sslMode", switch (this.tls.mode()) {
			case DISABLED -> "disable";
			// This mode requires TLS; for PREFERRED the AdaptingDriver falls back
			case PREFERRED, REQUIRED -> "trust";
			case VERIFY_CA -> "verify-ca";
			case VERIFY_IDENTITY -> "verify-full";
		});
		if (this.tls.mode() != TlsMode.DISABLED) {
			this.parameters.put("tlsSocketType", SingleStoreTlsPlugin.TYPE);
			this.parameters.put(SingleStoreTlsPlugin.SERVER_NAME, serverName());
			this.parameters.putFile(SingleStoreTlsPlugin.KEY_STORE, this.tls.keyStore());
			this.parameters.putList("enabledSslCipherSuites", this.tls.ciphers());
			this.parameters.putList("enabledSslProtocolSuites",
					this.tls.protocols().isEmpty() ? List.of("TLSv1.2", "TLSv1.3") : this.tls.protocols());
			putStore("trustStore", "trustStoreType", this.tls.trustStore());
		}
	}

	private void applyDataApi() {
		refuseOtherCharsets();
		refuseServerName();
		refuseOnDataApi("autocommit", !this.options.autocommit(), "has no transactions");
		refuseOnDataApi("multi-statements", this.options.multiStatements(), "takes one statement at a time");
		refuseOnDataApi("socket-options", !Set.of("socketTimeout").containsAll(this.options.socketOptions().keySet()),
				"driver has none but socketTimeout");
		refuseOnDataApi("local-infile", this.options.localInfile(), "cannot send local files");
		refuseOnDataApi("ssl-bundle", !this.tls.protocols().isEmpty(), "driver cannot restrict TLS versions");
		this.parameters.put("connectTimeout", connectTimeoutMillis());
		this.parameters.put("socketTimeout", this.options.socketOptions().get("socketTimeout"));
		this.parameters.put("nanAsNull", this.options.nanAsNull() ? true : null);
		this.parameters.put("infAsNull", this.options.infAsNull() ? true : null);
		this.parameters.put("credentialType", this.settings.usesToken() ? "jwt" : null);
		if (this.settings.driver() == DriverType.HTTPS && !this.parameters.hasOwnTls(this.settings)) {
			if (this.options.sslDisabled()) {
				throw InvalidSettingException.forOption("ssl-disabled", "an https URL is always encrypted",
						"Remove that setting. To skip the certificate check, set singlestoredb.ssl-verify-cert=false.");
			}
			this.parameters.put("sslMode", httpsMode());
			this.parameters.put("sslCa", this.tls.trustStore());
			this.parameters.put("sslCert", this.tls.keyStore());
			this.parameters.putList("sslCipher", this.tls.ciphers());
		}
	}

	// As is usual for https, everything is checked unless an option says not to
	private TlsMode httpsMode() {
		if (Boolean.FALSE.equals(this.options.sslVerifyCert()) && this.tls.mode() != TlsMode.VERIFY_CA
				&& this.tls.mode() != TlsMode.VERIFY_IDENTITY) {
			return TlsMode.REQUIRED;
		}
		return Boolean.FALSE.equals(this.options.sslVerifyIdentity()) ? TlsMode.VERIFY_CA : TlsMode.VERIFY_IDENTITY;
	}

	private static void refuseOnDataApi(String option, boolean used, String reason) {
		if (used) {
			throw InvalidSettingException.forOption(option, "the Data API " + reason,
					"Remove that setting, or connect by the MySQL protocol.");
		}
	}

	private void applyShared() {
		this.parameters.put("connectTimeout", connectTimeoutMillis());
		this.parameters.put("allowMultiQueries", this.options.multiStatements() ? true : null);
		this.parameters.put("rewriteBatchedStatements", this.options.rewriteBatches() ? true : null);
		this.parameters.put("useAffectedRows", this.options.clientFoundRows() ? null : true);
		this.parameters.putList("connectionAttributes", attributes());
		this.options.socketOptions().forEach((name, value) -> {
			if (!name.matches("(tcp|socket|socks|localSocket)[A-Z]\\w+")) {
				throw InvalidSettingException.forOption("socket-options", "'" + name + "' is not a socket option",
						"Use the driver's name for it, such as tcpKeepAlive or socketTimeout.");
			}
			this.parameters.put(name, value);
		});
	}

	private long connectTimeoutMillis() {
		return Math.min(this.options.connectTimeout().toMillis(), Integer.MAX_VALUE);
	}

	private void putStore(String locationName, String typeName, @Nullable Path store) {
		this.parameters.putFile(locationName, store);
		this.parameters.put(typeName, (store != null) ? KeyStores.TYPE : null);
	}

	private List<String> attributes() {
		List<String> attributes = new ArrayList<>();
		addAttribute(attributes, "program-name", "program_name", this.options.programName());
		addAttribute(attributes, "workload-type", "workload_type", this.options.workloadType());
		this.options.connAttrs().forEach((name, value) -> addAttribute(attributes, "conn-attrs", name, value));
		return attributes;
	}

	private static void addAttribute(List<String> attributes, String option, String name, @Nullable String value) {
		if (!StringUtils.hasText(value)) {
			return;
		}
		if (name.contains(":") || (name + value).contains(",")) {
			throw InvalidSettingException.forOption(option,
					"drivers cannot send an attribute with a comma, or with a colon in its name",
					"Leave that character out.");
		}
		attributes.add(name + ":" + value);
	}

	private @Nullable String charset() {
		String charset = this.options.charset();
		if (!StringUtils.hasText(charset) || charset.matches("(?i)utf-?8(mb[34])?")) {
			return null;
		}
		try {
			return Charset.forName(charset).name();
		}
		catch (IllegalArgumentException ex) {
			throw InvalidSettingException.forOption("charset", "'" + charset + "' is not a known character set",
					"Use utf8mb4.");
		}
	}

	private void refuseOtherCharsets() {
		if (charset() != null) {
			throw InvalidSettingException.forOption("charset", "this driver speaks only UTF-8",
					"Remove the property, or use the default driver.");
		}
	}

	private @Nullable String serverName() {
		String name = this.options.tlsSniServername();
		try {
			return StringUtils.hasText(name) ? new SNIHostName(name).getAsciiName() : null;
		}
		catch (IllegalArgumentException ex) {
			throw InvalidSettingException.forOption("tls-sni-servername", "it is not a host name",
					"Give a name such as db.example.com.");
		}
	}

	private void refuseServerName() {
		String name = serverName();
		if (name != null && !name.equalsIgnoreCase(this.settings.host())) {
			throw InvalidSettingException.forOption("tls-sni-servername", "this driver always sends the host's name",
					"Remove the property, or set singlestoredb.driver=singlestore.");
		}
	}

}
