package io.github.s2spring.sql;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.internal.sql.WellFormedText;
import io.github.s2spring.sql.ExportLocation.Kind;

/**
 * The destination and format of {@code SELECT ... INTO}, for {@link Select#into}.
 * Immutable: each option returns a copy. An option that SingleStore does not allow for
 * the destination is refused at once with an {@link IllegalStateException}.
 */
public final class ExportTarget {

	private static final String PARQUET = " FORMAT PARQUET";

	private static final Pattern BROKERS_AND_TOPIC = Pattern.compile("[^/\\s]+/[^/\\s]+");

	private static final Pattern FIRST_COLUMN = Pattern.compile(
			"\\s*SELECT\\s+(?:DISTINCT\\s+)?(?:`?\\w++`?\\.)*+`?(\\w+)`?(?:\\s*,|\\s+FROM\\b)",
			Pattern.CASE_INSENSITIVE);

	private final ExportLocation location;

	private final boolean gzip;

	private final @Nullable String kafkaKey;

	private final @Nullable String format;

	private ExportTarget(ExportLocation location, boolean gzip, @Nullable String kafkaKey, @Nullable String format) {
		this.location = location;
		this.gzip = gzip;
		this.kafkaKey = kafkaKey;
		this.format = format;
	}

	/**
	 * Write one file on the server, relative to its data directory.
	 */
	public static ExportTarget outfile(String file) {
		return to(ExportLocation.of(Kind.OUTFILE, file, Map.of()));
	}

	/**
	 * Write to the nodes' file system, a file for each partition if the query runs in
	 * parallel.
	 */
	public static ExportTarget fs(String path) {
		return to(ExportLocation.of(Kind.FS, path, Map.of()));
	}

	/**
	 * Write to S3.
	 * @param path {@code bucket/target}, where the target does not exist yet
	 */
	public static ExportTarget s3(String path, String region, AwsCredentials credentials) {
		Assert.hasText(region, "The region must not be empty");
		return to(ExportLocation.of(Kind.S3, path, credentials.values()).withConfig("region", region));
	}

	/**
	 * Write to Google Cloud Storage with an HMAC key.
	 * @param path {@code bucket/path}
	 */
	public static ExportTarget gcs(String path, String accessId, String secretKey) {
		return to(ExportLocation.of(Kind.GCS, path, Map.of("access_id", accessId, "secret_key", secretKey)));
	}

	/**
	 * Write to Azure Blob Storage.
	 * @param path {@code container/prefix}
	 */
	public static ExportTarget azure(String path, String accountName, String accountKey) {
		return to(ExportLocation.of(Kind.AZURE, path, Map.of("account_name", accountName, "account_key", accountKey)));
	}

	/**
	 * Write to HDFS.
	 * @param url {@code hdfs://host:port/path}
	 */
	public static ExportTarget hdfs(String url) {
		Assert.isTrue(url.startsWith("hdfs://"), "An HDFS destination has the form hdfs://host:port/path");
		return to(ExportLocation.of(Kind.HDFS, url, Map.of()));
	}

	/**
	 * Send a Kafka message for each row.
	 * @param endpoint {@code host:port[,host:port]/topic}
	 */
	public static ExportTarget kafka(String endpoint) {
		return kafka(endpoint, Map.of());
	}

	/**
	 * Send a Kafka message for each row, signing in.
	 * @param endpoint {@code host:port[,host:port]/topic}
	 * @param credentials the secret Kafka properties, such as {@code sasl.password}
	 */
	public static ExportTarget kafka(String endpoint, Map<String, String> credentials) {
		Assert.isTrue(BROKERS_AND_TOPIC.matcher(endpoint).matches(),
				"A Kafka destination has the form host:port[,host:port]/topic");
		return to(ExportLocation.of(Kind.KAFKA, endpoint, credentials));
	}

	/**
	 * Write through a link of the current database. The link holds the credentials, so
	 * they never travel in the statement.
	 */
	public static ExportTarget link(String name, String path) {
		return to(ExportLocation.of(Kind.LINK, path, Map.of()).through(SqlText.identifier(name)));
	}

	/**
	 * Write through a link of another database.
	 */
	public static ExportTarget link(String database, String name, String path) {
		return to(ExportLocation.of(Kind.LINK, path, Map.of())
			.through(SqlText.identifier(database) + "." + SqlText.identifier(name)));
	}

	private static ExportTarget to(ExportLocation location) {
		return new ExportTarget(location, false, null, null);
	}

	/**
	 * Add a {@code CONFIG} setting, for S3, GCS, HDFS or Kafka.
	 * @param value text, a number, a boolean, or a map of them
	 */
	public ExportTarget config(String name, Object value) {
		return new ExportTarget(this.location.withConfig(name, value), this.gzip, this.kafkaKey, this.format);
	}

	/**
	 * Compress each file, for FS, S3, GCS or Azure.
	 */
	public ExportTarget gzip() {
		Assert.state(this.location.kind().compressible,
				() -> "An export into " + this.location.kind() + " cannot be compressed; FS, S3, GCS and AZURE can");
		return new ExportTarget(this.location, true, this.kafkaKey, this.format);
	}

	/**
	 * Key each Kafka message by a table column, which must come first in the select list.
	 */
	public ExportTarget kafkaKey(String column) {
		Assert.state(this.location.kind() == Kind.KAFKA, "Only an export into KAFKA has a key");
		Assert.hasText(column, "The key column must not be empty");
		return new ExportTarget(this.location, this.gzip, WellFormedText.require(column, "The key column"),
				this.format);
	}

	/**
	 * Write delimited text.
	 */
	public ExportTarget csv(CsvFormat format) {
		return withFormat(format.toSql());
	}

	/**
	 * Write Parquet.
	 */
	public ExportTarget parquet() {
		return withFormat(PARQUET);
	}

	private ExportTarget withFormat(String format) {
		Assert.state(this.location.kind() != Kind.LINK, "An export into LINK takes no format");
		Assert.state(this.format == null, "An export has one format, either CSV or Parquet");
		return new ExportTarget(this.location, this.gzip, this.kafkaKey, format);
	}

	/**
	 * Catch a misplaced Kafka key where that is plain to see; the server judges the rest.
	 */
	void checkQuery(String sql) {
		Matcher first = FIRST_COLUMN.matcher(sql);
		if (this.kafkaKey != null && first.lookingAt() && !first.group(1).equalsIgnoreCase(this.kafkaKey)) {
			throw new IllegalArgumentException("The Kafka key " + this.kafkaKey
					+ " must come first in the select list, which starts with " + first.group(1));
		}
	}

	List<String> secrets() {
		return this.location.secrets();
	}

	String toSql() {
		return this.location.toSql() + options();
	}

	private String options() {
		String key = (this.kafkaKey != null) ? " KAFKA KEY " + SqlText.doubleQuotedLiteral(this.kafkaKey) : "";
		return key + (this.gzip ? " WITH COMPRESSION GZIP" : "") + Objects.toString(this.format, "");
	}

	/**
	 * Return the clause after {@code INTO}, with its settings and credentials masked.
	 */
	@Override
	public String toString() {
		return this.location + options();
	}

}
