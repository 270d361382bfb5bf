package io.github.s2spring.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

import io.github.s2spring.internal.sql.SecretMask;
import io.github.s2spring.internal.sql.SqlText;

/**
 * Where an export goes, and what the server needs to get there.
 */
record ExportLocation(Kind kind, String path, Map<String, Object> config, Map<String, String> credentials) {

	private static final Pattern SECRET_SETTING = Pattern.compile("password|secret|token|key|jaas|credential",
			Pattern.CASE_INSENSITIVE);

	private static final Pattern CHUNK_SIZE = Pattern.compile("\\d{1,3}");

	/**
	 * A syntax error quotes the text that follows it, in a message of at most 512 bytes,
	 * and the vendor's driver logs that before it can be redacted. This keeps secrets out
	 * of its reach.
	 */
	private static final String ECHO_GUARD = " ".repeat(512);

	static ExportLocation of(Kind kind, String path, Map<String, String> credentials) {
		Assert.hasText(path, "The destination of an export must not be empty");
		credentials.forEach((name, value) -> {
			Assert.hasText(value, () -> "The credential " + name + " must not be empty");
			checkSetting(name, value);
		});
		return new ExportLocation(kind, SqlText.literal(path), Map.of(), new TreeMap<>(credentials));
	}

	ExportLocation through(String link) {
		return new ExportLocation(this.kind, link + " " + this.path, this.config, this.credentials);
	}

	ExportLocation withConfig(String name, Object value) {
		Assert.state(this.kind.configurable, () -> "An export into " + this.kind + " takes no CONFIG");
		checkSetting(name, value);
		Map<String, Object> config = new TreeMap<>(this.config);
		config.put(name, value);
		return new ExportLocation(this.kind, this.path, config, this.credentials);
	}

	private static void checkSetting(String name, Object value) {
		String text = value.toString();
		if (name.equals("multipart_chunk_size_mb")) {
			int size = CHUNK_SIZE.matcher(text).matches() ? Integer.parseInt(text) : 0;
			Assert.isTrue(size >= 5 && size <= 500, "multipart_chunk_size_mb must be from 5 to 500");
		}
		Assert.isTrue(!(name.startsWith("sasl.mechanism") && text.equalsIgnoreCase("OAUTHBEARER")),
				"An export into KAFKA cannot use SASL OAUTHBEARER");
	}

	String toSql() {
		return toSql(ExportLocation::jsonLiteral);
	}

	private String toSql(Function<Map<String, ?>, String> settings) {
		return this.kind + " " + this.path + (this.config.isEmpty() ? "" : " CONFIG " + settings.apply(this.config))
				+ (this.credentials.isEmpty() ? "" : " CREDENTIALS " + settings.apply(this.credentials));
	}

	/**
	 * Return each secret as given, as JSON has it, and as the statement has it.
	 */
	List<String> secrets() {
		List<String> secrets = new ArrayList<>(this.credentials.values());
		this.config.forEach((name, value) -> {
			if (SECRET_SETTING.matcher(name).find()) {
				secrets.add(value.toString());
			}
		});
		return secrets.stream().flatMap((secret) -> {
			String json = unquote(JsonMapper.shared().writeValueAsString(secret));
			return Stream.of(secret, json, unquote(SqlText.literal(json)));
		}).toList();
	}

	private static String unquote(String quoted) {
		return quoted.substring(1, quoted.length() - 1);
	}

	private static String jsonLiteral(Map<String, ?> settings) {
		return ECHO_GUARD + SqlText.literal(JsonMapper.shared().writeValueAsString(settings));
	}

	@Override
	public String toString() {
		return toSql((settings) -> SqlText.literal(SecretMask.MASK));
	}

	enum Kind {

		OUTFILE(false, false), FS(true, false), S3(true, true), GCS(true, true), AZURE(true, false), HDFS(false, true),
		KAFKA(false, true), LINK(false, false);

		final boolean compressible;

		final boolean configurable;

		Kind(boolean compressible, boolean configurable) {
			this.compressible = compressible;
			this.configurable = configurable;
		}

	}

}
