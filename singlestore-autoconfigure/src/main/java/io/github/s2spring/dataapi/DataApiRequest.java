package io.github.s2spring.dataapi;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The JSON of one request. Its parts are measured before they are added.
 */
final class DataApiRequest {

	static final int MAX_NAME_BYTES = 2000;

	/** Room for the JSON around the SQL and arguments, with the database's name. */
	static final int ENVELOPE_BYTES = MAX_NAME_BYTES + 48;

	private final StringBuilder sql = new StringBuilder();

	private final StringBuilder args = new StringBuilder();

	static DataApiRequest of(String sql) {
		return new DataApiRequest().append(sql);
	}

	/**
	 * Returns the bytes that the text takes inside a JSON string.
	 * @throws SQLException if it cannot travel unchanged
	 */
	static long sizeOf(String text, String subject) throws SQLException {
		long size = 0;
		for (int i = 0; i < text.length();) {
			int point = text.codePointAt(i);
			if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
				throw SqlExceptions.of(subject + " has half of a surrogate pair at index " + i
						+ ", which UTF-8 cannot hold. Cut text only between code points", "22021", 0, null);
			}
			size += sizeOf(point);
			i += Character.charCount(point);
		}
		return size;
	}

	private static int sizeOf(int point) {
		return switch (point) {
			case '"', '\\', '\b', '\t', '\n', '\f', '\r' -> 2;
			default -> (point < ' ') ? 6 : (point < 0x80) ? 1 : (point < 0x800) ? 2 : (point < 0x10000) ? 3 : 4;
		};
	}

	DataApiRequest append(String text) {
		this.sql.append(text);
		return this;
	}

	/**
	 * Appends SQL that must not join the tokens around it.
	 */
	void appendWithSpaces(String text) {
		separate(this.sql).append(text).append(' ');
	}

	/**
	 * Ends the last token with a space, unless that could turn {@code --} into a comment.
	 */
	static StringBuilder separate(StringBuilder sql) {
		return (!sql.isEmpty() && sql.charAt(sql.length() - 1) == '-') ? sql : sql.append(' ');
	}

	void appendArgument(String entry, boolean quoted) {
		this.args.append(this.args.isEmpty() ? "" : ",");
		if (quoted) {
			quote(entry, this.args);
		}
		else {
			this.args.append(entry);
		}
	}

	byte[] toJson(@Nullable String database, int maxSize) throws SQLException {
		StringBuilder json = new StringBuilder("{\"sql\":");
		quote(this.sql, json);
		if (!this.args.isEmpty()) {
			json.append(",\"args\":[").append(this.args).append(']');
		}
		if (database != null) {
			quote(database, json.append(",\"database\":"));
		}
		byte[] bytes = json.append('}').toString().getBytes(StandardCharsets.UTF_8);
		if (bytes.length > maxSize) {
			throw DataApiErrors.requestTooLarge(bytes.length, maxSize);
		}
		return bytes;
	}

	private static void quote(CharSequence text, StringBuilder json) {
		JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
		json.append('"');
	}

}
