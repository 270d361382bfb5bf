package io.github.s2spring.functions.registration;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.functions.binding.FunctionSignature;
import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.wire.FunctionColumn;
import io.github.s2spring.internal.sql.SqlScanner;
import io.github.s2spring.internal.sql.SqlScanner.Token;
import io.github.s2spring.internal.sql.SqlText;

/**
 * The SQL that declares a running server's functions to the database.
 */
public final class FunctionDeclarations {

	private static final String OWN_LINK_PREFIX = "spring_ext_func_";

	private static final Pattern OWN_LINK = Pattern.compile(OWN_LINK_PREFIX + "[0-9a-f]{16}");

	private final boolean remote;

	private final String format;

	private final @Nullable String database;

	private final LinkSettings link;

	private final String address;

	private final Map<String, ServedFunction> functions;

	private final @Nullable String linkName;

	/**
	 * Creates the declarations.
	 * @param address the URL or socket path at which the database calls the functions
	 * @param remote whether they are called over HTTP rather than a Unix socket
	 * @param database the database that holds them, or {@code null} for the connection's
	 */
	public FunctionDeclarations(Map<String, ServedFunction> functions, String address, boolean remote, String format,
			@Nullable String database, LinkSettings link) {
		this.remote = remote;
		this.format = format;
		this.database = database;
		this.link = link;
		this.address = address;
		this.functions = functions;
		this.linkName = (link.credentials() != null) ? ownLinkName(link, address) : link.name();
	}

	/**
	 * Derives the name of the link that we create from its content. Replicas thus agree
	 * on the name, and a new token gets a new link before the old one is dropped. The
	 * name is not secret but the content is, so it is made with a slow password hash.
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

	public String address() {
		return this.address;
	}

	public Map<String, ServedFunction> functions() {
		return this.functions;
	}

	@Nullable String database() {
		return this.database;
	}

	@Nullable String linkName() {
		return this.linkName;
	}

	/**
	 * Returns the statement that creates our own link, or {@code null} if there is none
	 * to create. The statement contains the credentials, so it must not be logged.
	 */
	@Nullable String createLink(boolean backslashEscapes) {
		if (this.link.credentials() == null || this.linkName == null) {
			return null;
		}
		return "CREATE LINK " + qualified(this.linkName) + " AS HTTP CREDENTIALS "
				+ SqlText.literal(this.link.credentials(), backslashEscapes) + ((this.link.config() != null)
						? " CONFIG " + SqlText.literal(this.link.config(), backslashEscapes) : "");
	}

	/**
	 * Whether the statements depend on the SQL mode {@code NO_BACKSLASH_ESCAPES}.
	 */
	boolean hasBackslash() {
		return (this.address + this.link.credentials() + this.link.config()).contains("\\");
	}

	/**
	 * Returns the declaration for the database's default SQL mode.
	 */
	public String createFunction(ServedFunction function) {
		return createFunction(function, true);
	}

	String createFunction(ServedFunction function, boolean backslashEscapes) {
		FunctionSignature signature = function.signature();
		String returns = function.isTable() ? "TABLE" + columns(signature.results())
				: signature.results().get(0).typeDeclaration();
		String mode = this.remote ? "REMOTE" : "COLLOCATED";
		return "CREATE OR REPLACE EXTERNAL FUNCTION " + qualified(function.name()) + columns(signature.parameters())
				+ " RETURNS " + returns + " AS " + mode + " SERVICE " + SqlText.literal(this.address, backslashEscapes)
				+ " FORMAT " + this.format + ((this.linkName != null) ? " LINK " + linkReference(this.linkName) : "");
	}

	/**
	 * Qualifies the name of a link that we created, because it is in the functions'
	 * database, which may not be the connection's.
	 */
	private String linkReference(String name) {
		return (this.database != null && isOwnLink(name)) ? qualified(name) : name;
	}

	/**
	 * Whether a function's definition, as the database shows it, points at this server.
	 */
	boolean callsThisServer(String definition) {
		SqlScanner sql = new SqlScanner(definition);
		while (sql.next()) {
			if (sql.is("AS") && sql.next() && (sql.is("REMOTE") || sql.is("COLLOCATED")) && sql.next()
					&& sql.is("SERVICE") && sql.next()) {
				return sql.token() == Token.STRING && !sql.isCutShort() && isOwnAddress(sql.text());
			}
		}
		return false;
	}

	private boolean isOwnAddress(String literal) {
		String quote = literal.substring(0, 1);
		String address = literal.substring(1, literal.length() - 1).replace(quote + quote, quote);
		// Whether a backslash is an escape depends on the SQL mode in which the function
		// was declared
		return address.equals(this.address) || address.replaceAll("\\\\(.)", "$1").equals(this.address);
	}

	String qualified(String name) {
		return ((this.database != null) ? SqlText.identifier(this.database) + "." : "") + SqlText.identifier(name);
	}

	private static String columns(List<FunctionColumn> columns) {
		return columns.stream()
			.map((column) -> SqlText.identifier(column.name()) + " " + column.typeDeclaration())
			.collect(Collectors.joining(", ", "(", ")"));
	}

}
