package io.github.s2spring.functions;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.functions.ServerSettings.LinkSettings;

/**
 * The SQL that declares a running server's functions to the database.
 */
final class Declarations {

	private static final String OWN_LINK_PREFIX = "spring_ext_func_";

	private static final Pattern OWN_LINK = Pattern.compile(OWN_LINK_PREFIX + "[0-9a-f]{16}");

	private static final Pattern SERVICE = Pattern.compile(
			"\\bAS\\s+(?:REMOTE|COLLOCATED)\\s+SERVICE\\s+(['\"])((?:(?!\\1)[^\\\\]|\\\\.|\\1\\1)*+)\\1",
			Pattern.CASE_INSENSITIVE);

	private final ServerSettings settings;

	private final String address;

	private final Map<String, ServedFunction> functions;

	private final @Nullable String linkName;

	Declarations(ServerSettings settings, String address, Map<String, ServedFunction> functions) {
		this.settings = settings;
		this.address = address;
		this.functions = functions;
		LinkSettings link = settings.link();
		this.linkName = (link.credentials() != null) ? ownLinkName(link, address) : link.name();
	}

	/**
	 * Names a link after its content, so that replicas agree on it and a new token gets a
	 * new link without a moment in which there is none. The name is no secret, hence a
	 * password hash.
	 */
	private static String ownLinkName(LinkSettings link, String address) {
		char[] content = (link.config() + "\n" + link.credentials()).toCharArray();
		try {
			PBEKeySpec key = new PBEKeySpec(content, address.getBytes(StandardCharsets.UTF_8), 50_000, 64);
			byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(key).getEncoded();
			return OWN_LINK_PREFIX + HexFormat.of().formatHex(hash);
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException("Cannot derive the link's name", ex);
		}
	}

	static boolean isOwnLink(@Nullable String name) {
		return name != null && OWN_LINK.matcher(name).matches();
	}

	String address() {
		return this.address;
	}

	Map<String, ServedFunction> functions() {
		return this.functions;
	}

	@Nullable String database() {
		return this.settings.naming().database();
	}

	@Nullable String linkName() {
		return this.linkName;
	}

	/**
	 * Returns the statement that creates our own link, which holds its credentials, or
	 * {@code null} if there is none to create.
	 */
	@Nullable String createLink(boolean backslashEscapes) {
		LinkSettings link = this.settings.link();
		if (link.credentials() == null || this.linkName == null) {
			return null;
		}
		return "CREATE LINK " + qualified(this.linkName) + " AS HTTP CREDENTIALS "
				+ literal(link.credentials(), backslashEscapes)
				+ ((link.config() != null) ? " CONFIG " + literal(link.config(), backslashEscapes) : "");
	}

	/**
	 * Whether the statements depend on the SQL mode {@code NO_BACKSLASH_ESCAPES}.
	 */
	boolean hasBackslash() {
		LinkSettings link = this.settings.link();
		return (this.address + link.credentials() + link.config()).contains("\\");
	}

	/**
	 * Returns the declaration for the server's default SQL mode.
	 */
	String createFunction(ServedFunction function) {
		return createFunction(function, true);
	}

	String createFunction(ServedFunction function, boolean backslashEscapes) {
		Signature signature = function.signature();
		String returns = function.isTable() ? "TABLE" + columns(signature.results())
				: signature.results().get(0).typeDeclaration();
		String mode = (this.settings.endpoint() instanceof ServerSettings.Http) ? "REMOTE" : "COLLOCATED";
		return "CREATE OR REPLACE EXTERNAL FUNCTION " + qualified(function.name()) + columns(signature.parameters())
				+ " RETURNS " + returns + " AS " + mode + " SERVICE " + literal(this.address, backslashEscapes)
				+ " FORMAT " + this.settings.format()
				+ ((this.linkName != null) ? " LINK " + linkReference(this.linkName) : "");
	}

	/**
	 * Our own link is in the functions' database, which may not be the connection's.
	 */
	private String linkReference(String name) {
		return (database() != null && isOwnLink(name)) ? qualified(name) : name;
	}

	/**
	 * Whether a function's definition, as the database shows it, points at this server.
	 */
	boolean callsThisServer(String definition) {
		Matcher service = SERVICE.matcher(definition);
		if (!service.find()) {
			return false;
		}
		String quote = service.group(1);
		String address = service.group(2).replace(quote + quote, quote);
		// Whether a backslash is an escape depends on the mode in which it was declared
		return address.equals(this.address) || address.replaceAll("\\\\(.)", "$1").equals(this.address);
	}

	String qualified(String name) {
		String database = database();
		return ((database != null) ? identifier(database) + "." : "") + identifier(name);
	}

	private static String columns(List<FunctionColumn> columns) {
		return columns.stream()
			.map((column) -> identifier(column.name()) + " " + column.typeDeclaration())
			.collect(Collectors.joining(", ", "(", ")"));
	}

	static String identifier(String name) {
		return "`" + name.replace("`", "``") + "`";
	}

	private static String literal(String text, boolean backslashEscapes) {
		return "'" + (backslashEscapes ? text.replace("\\", "\\\\") : text).replace("'", "''") + "'";
	}

}
