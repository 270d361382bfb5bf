package io.github.s2spring.test;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.front.ProtocolFront;

/**
 * The {@code mariadbd} options, some of which the protocol front has to follow too.
 *
 * @param options the options; if one is repeated, the last counts
 */
record ServerOptions(List<String> options) {

	/**
	 * Add a self-signed certificate if TLS is on and none is given. MariaDB would
	 * otherwise make its own, and the front could not get that one's key.
	 */
	ServerOptions withCertificateIn(Path directory) throws IOException {
		if (!hasTls() || value("ssl-cert") != null || value("ssl-key") != null) {
			return this;
		}
		Path pem = SelfSignedCertificate.writeTo(directory);
		return new ServerOptions(Stream.concat(Stream.of("--ssl-cert=" + pem), this.options.stream()).toList());
	}

	ProtocolFront.@Nullable Identity identity() {
		String certificate = Objects.requireNonNullElse(value("ssl-cert"),
				Objects.requireNonNullElse(value("ssl-key"), ""));
		String key = Objects.requireNonNullElse(value("ssl-key"), certificate);
		String authority = value("ssl-ca");
		return hasTls() ? new ProtocolFront.Identity(Path.of(certificate), Path.of(key),
				(authority != null) ? Path.of(authority) : null) : null;
	}

	InetSocketAddress address(String defaultHost, int port) throws IOException {
		String host = Objects.requireNonNullElse(value("bind-address"), defaultHost);
		return host.equals("*") ? new InetSocketAddress(port)
				: new InetSocketAddress(InetAddress.getAllByName(host)[0], port);
	}

	boolean hasCaseSensitiveTables() {
		String lowerCase = value("lower-case-table-names");
		return (lowerCase != null) ? lowerCase.equals("0") : !OperatingSystem.isWindows() && !OperatingSystem.isMac();
	}

	private boolean hasTls() {
		boolean on = false;
		for (String option : this.options) {
			boolean off = option.matches("(?i)--(skip|disable)[-_]ssl|--ssl=(0|off|false)");
			on = !off && (on || option.startsWith("--ssl") || option.equals("--enable-ssl"));
		}
		return on;
	}

	private @Nullable String value(String name) {
		String value = null;
		for (String option : this.options) {
			if (option.replace('_', '-').startsWith("--" + name + "=")) {
				value = option.substring(name.length() + 3);
			}
		}
		return value;
	}

}
