package io.github.s2spring.autoconfigure.functions;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

import io.github.s2spring.autoconfigure.functions.ExternalFunctionProperties.AppMode;
import io.github.s2spring.autoconfigure.functions.ExternalFunctionProperties.DataFormat;
import io.github.s2spring.functions.registration.LinkSettings;
import io.github.s2spring.functions.server.FunctionServerSettings;
import io.github.s2spring.functions.server.FunctionServerSettings.FunctionNaming;
import io.github.s2spring.functions.server.FunctionServerSettings.HttpEndpoint;
import io.github.s2spring.functions.server.FunctionServerSettings.ServerLimits;
import io.github.s2spring.functions.server.FunctionServerSettings.TlsLayer;
import io.github.s2spring.functions.server.FunctionServerSettings.UnixSocketEndpoint;
import io.github.s2spring.internal.driver.InvalidSettingException;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Checks the properties, and turns them into {@link FunctionServerSettings}.
 */
final class FunctionServerSettingsFactory {

	private static final String PREFIX = ExternalFunctionProperties.PREFIX + ".";

	private final ExternalFunctionProperties properties;

	private final ObjectProvider<SslBundles> sslBundles;

	FunctionServerSettingsFactory(ExternalFunctionProperties properties, ObjectProvider<SslBundles> sslBundles) {
		this.properties = properties;
		this.sslBundles = sslBundles;
	}

	FunctionServerSettings create() {
		ExternalFunctionProperties properties = this.properties;
		check(properties.dataVersion().equals("1.0"), "data-version", "only 1.0 exists", "Remove it.");
		checkUnicode(properties.functionDatabase(), "function-database");
		checkUnicode(properties.namePrefix(), "name-prefix");
		checkUnicode(properties.nameSuffix(), "name-suffix");
		checkUnicode(properties.url(), "url");
		checkUnicode(properties.socketPath(), "socket-path");
		FunctionNaming naming = new FunctionNaming(text(properties.functionDatabase()), properties.namePrefix(),
				properties.nameSuffix());
		return new FunctionServerSettings((properties.appMode() != AppMode.COLLOCATED) ? http() : unixSocket(),
				limits(), naming, properties.dataFormat().name(), link());
	}

	private ServerLimits limits() {
		ExternalFunctionProperties properties = this.properties;
		long batchSize = properties.maxBatchSize().toBytes();
		check(batchSize > 0 && batchSize <= DataSize.ofGigabytes(1).toBytes(), "max-batch-size", "it is out of range",
				"Choose a size from 1B to 1GB.");
		long memory = (properties.maxMemory() != null) ? properties.maxMemory().toBytes()
				: ServerLimits.defaultMaxMemory();
		check(memory >= DataSize.ofKilobytes(64).toBytes(), "max-memory", "it is too small for a batch",
				"Choose at least 64KB, with a unit as in 256MB.");
		checkPositive(properties.timeout().toMillis(), "timeout");
		checkPositive(properties.ioTimeout().toMillis(), "io-timeout");
		checkPositive(properties.maxConcurrency(), "max-concurrency");
		checkPositive(properties.maxConnections(), "max-connections");
		return new ServerLimits(properties.timeout(), properties.ioTimeout(), properties.shutdownTimeout(),
				(int) batchSize, properties.singleThread() ? 1 : properties.maxConcurrency(),
				properties.maxConnections(), memory);
	}

	private HttpEndpoint http() {
		ExternalFunctionProperties properties = this.properties;
		check(properties.port() >= 0 && properties.port() <= 65535, "port", "it is out of range",
				"Choose a port from 0 to 65535.");
		InetSocketAddress address = new InetSocketAddress(properties.host(), properties.port());
		check(!address.isUnresolved(), "host", "'" + properties.host() + "' cannot be resolved",
				"Name an address of this machine.");
		String token = text(properties.token());
		check(token != null || address.getAddress().isLoopbackAddress() || properties.allowUnauthenticated(), "token",
				"it is missing, so anyone who can reach " + properties.host() + " could call the functions",
				"Set it to a long random text, or waive it with " + PREFIX + "allow-unauthenticated=true.");
		check(token == null || token.matches("\\p{Graph}+"), "token", "it cannot travel in an HTTP header",
				"Use only visible ASCII characters, without spaces.");
		URI url = url();
		check(url != null || !properties.register() || !address.getAddress().isAnyLocalAddress(), "url",
				"it is missing, and the database cannot call " + properties.host(),
				"Set it to this server's address as the database sees it, such as https://app.example.com:8000/invoke.");
		return new HttpEndpoint(address, url, token, tls());
	}

	private @Nullable URI url() {
		String text = text(this.properties.url());
		if (text == null) {
			return null;
		}
		String action = "Write it as in https://app.example.com:8000/invoke, with secrets in " + PREFIX + "token.";
		try {
			URI url = new URI(text);
			check(text.matches("(?i)https?://[^/@]+(/[^?#]*)?"), "url",
					"it must be an HTTP address without credentials or a query, as it is shown in listings", action);
			return url;
		}
		catch (URISyntaxException ex) {
			throw invalid("url", "it is not a URL", action);
		}
	}

	private @Nullable TlsLayer tls() {
		String name = text(this.properties.sslBundle());
		if (name == null) {
			return null;
		}
		SslBundles bundles = this.sslBundles.getIfAvailable();
		if (bundles == null || !bundles.getBundleNames().contains(name)) {
			throw invalid("ssl-bundle", "there is no SSL bundle '" + name + "'", "Define it under spring.ssl.bundle.");
		}
		return new BundleTls(bundles, name);
	}

	private UnixSocketEndpoint unixSocket() {
		ExternalFunctionProperties properties = this.properties;
		String remoteOnly = "the collocated mode does not use it";
		check(properties.dataFormat() == DataFormat.ROWDAT_1, "data-format", remoteOnly, "Remove it.");
		check(text(properties.sslBundle()) == null, "ssl-bundle", remoteOnly, "Remove it.");
		check(text(properties.token()) == null, "token", remoteOnly,
				"Remove it, and limit access with " + PREFIX + "socket-permissions.");
		check(properties.socketPermissions().matches("([r-][w-][x-]){3}"), "socket-permissions",
				"they are not POSIX permissions", "Write them as in rw-rw----.");
		String path = text(properties.socketPath());
		check(path != null || !properties.register(), "socket-path",
				"it is missing, and registered functions would outlive a temporary path", "Set it.");
		Path socket = (path != null) ? Path.of(path) : Path.of(System.getProperty("java.io.tmpdir"),
				"singlestore-" + Long.toHexString(UUID.randomUUID().getLeastSignificantBits()) + ".sock");
		return new UnixSocketEndpoint(socket.toAbsolutePath(),
				PosixFilePermissions.fromString(properties.socketPermissions()));
	}

	private LinkSettings link() {
		String name = text(this.properties.linkName());
		ObjectNode config = json("link-config", this.properties.linkConfig());
		ObjectNode credentials = json("link-credentials", this.properties.linkCredentials());
		checkUnicode(config.toString(), "link-config");
		checkUnicode(credentials.toString(), "link-credentials");
		String token = text(this.properties.token());
		if (name != null) {
			check(name.matches("\\w+"), "link-name", "it is not a link's name",
					"Use only letters, digits and underscores.");
			check(config.isEmpty() && credentials.isEmpty(), "link-name",
					"it names an existing link, but link-config or link-credentials describes a new one",
					"Set one or the other.");
			return new LinkSettings(name, null, null);
		}
		if (token != null) {
			addToken(credentials, token);
		}
		return new LinkSettings(null, config.isEmpty() ? null : config.toString(),
				(config.isEmpty() && credentials.isEmpty()) ? null : credentials.toString());
	}

	private static void addToken(ObjectNode credentials, String token) {
		JsonNode headers = credentials.path("headers");
		check(headers.isMissingNode() || headers.isObject(), "link-credentials", "its headers are not a JSON object",
				"Write them as in {\"headers\": {\"name\": \"value\"}}.");
		check(headers.propertyNames().stream().noneMatch("Authorization"::equalsIgnoreCase), "link-credentials",
				"it has an Authorization header, which the token needs", "Remove that header.");
		credentials.withObjectProperty("headers").put("Authorization", "Bearer " + token);
	}

	private static ObjectNode json(String property, @Nullable String text) {
		try {
			return StringUtils.hasText(text) ? (ObjectNode) JsonMapper.shared().readTree(text)
					: JsonMapper.shared().createObjectNode();
		}
		catch (JacksonException | ClassCastException ex) {
			// Jackson's message would quote the secret
			throw invalid(property, "it is not a JSON object", "Write it as in {\"headers\": {\"name\": \"value\"}}.");
		}
	}

	private static @Nullable String text(@Nullable String value) {
		return StringUtils.hasText(value) ? value : null;
	}

	/**
	 * Refuses text with an unpaired surrogate, which the driver would silently send as a
	 * question mark.
	 */
	private static void checkUnicode(@Nullable String text, String property) {
		check(text == null || WellFormedText.isUnicode(text), property,
				"it has half of a surrogate pair, which UTF-8 cannot hold", "Remove or complete that character.");
	}

	private static void checkPositive(long value, String property) {
		check(value > 0, property, "it is not positive", "Choose a larger value.");
	}

	private static void check(boolean condition, String property, String problem, String action) {
		if (!condition) {
			throw invalid(property, problem, action);
		}
	}

	private static InvalidSettingException invalid(String property, String problem, String action) {
		return new InvalidSettingException(PREFIX + property, problem, action);
	}

}
