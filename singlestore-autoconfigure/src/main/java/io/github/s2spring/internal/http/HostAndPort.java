package io.github.s2spring.internal.http;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * The address in a URL. Hosts are checked strictly because they are written into a JDBC
 * URL.
 */
public record HostAndPort(String host, @Nullable Integer port) {

	private static final String NAME = "[\\p{L}\\p{N}._-]*";

	private static final String IPV6 = "\\p{XDigit}*:[\\p{XDigit}:.]+(?:%[\\w.-]+)?";

	private static final Pattern HOST = Pattern.compile(NAME + "|" + IPV6);

	private static final Pattern ADDRESS = Pattern.compile("(" + NAME + "|\\[" + IPV6 + "])(?::(\\d*))?");

	public static boolean isWellFormed(String text) {
		return ADDRESS.matcher(text).matches();
	}

	public static HostAndPort parse(String text) {
		Matcher address = ADDRESS.matcher(text);
		if (!address.matches()) {
			throw new IllegalArgumentException(
					"the address is not a host followed by an optional ':' and port number (an IPv6 address needs brackets)");
		}
		return new HostAndPort(host(address.group(1)), (address.group(2) != null) ? port(address.group(2)) : null);
	}

	/**
	 * Returns null unless the text is a host, with or without a valid port.
	 */
	public static @Nullable HostAndPort parseOrNull(String text) {
		try {
			HostAndPort address = parse(text);
			return (address.host().isEmpty() || text.endsWith(":")) ? null : address;
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

	public static String host(String text) {
		String host = (text.startsWith("[") && text.endsWith("]")) ? text.substring(1, text.length() - 1) : text;
		if (!HOST.matcher(host).matches() || (host.isEmpty() && !text.isEmpty())) {
			throw new IllegalArgumentException("the host is neither a name nor an IP address");
		}
		return host.toLowerCase(Locale.ROOT);
	}

	public static @Nullable Integer port(String text) {
		String digits = text.replaceFirst("^0+", "");
		if (!digits.matches("\\d{0,5}") || (!digits.isEmpty() && Integer.parseInt(digits) > 65535)) {
			throw new IllegalArgumentException("the port is not a number up to 65535");
		}
		return digits.isEmpty() ? null : Integer.valueOf(digits);
	}

	@Override
	public String toString() {
		return (this.host.contains(":") ? "[" + this.host + "]" : this.host)
				+ ((this.port != null) ? ":" + this.port : "");
	}

}
