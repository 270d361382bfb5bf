package io.github.s2spring.dataapi;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLDataException;
import java.sql.SQLException;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * The JSON of one request, which knows its size as it grows so that a batch can fill it.
 */
final class RequestBody {

	static final int MAX_BYTES = 1_000_000;

	private final ByteArrayOutputStream sql = new ByteArrayOutputStream();

	private final ByteArrayOutputStream args = new ByteArrayOutputStream();

	static RequestBody of(String sql) {
		return new RequestBody().append(sql);
	}

	RequestBody append(String text) {
		this.sql.writeBytes(JsonStringEncoder.getInstance().quoteAsUTF8(text));
		return this;
	}

	RequestBody append(Argument argument) {
		if (argument.json != null) {
			appendArgs(argument.json.getBytes(StandardCharsets.UTF_8));
		}
		return append(argument.sql);
	}

	RequestBody append(RequestBody other) {
		this.sql.writeBytes(other.sql.toByteArray());
		appendArgs(other.args.toByteArray());
		return this;
	}

	private void appendArgs(byte[] json) {
		if (this.args.size() > 0 && json.length > 0) {
			this.args.write(',');
		}
		this.args.writeBytes(json);
	}

	/**
	 * Returns the bytes of SQL and arguments, without the JSON around them.
	 */
	int size() {
		return this.sql.size() + this.args.size();
	}

	byte[] toJson(@Nullable String database) throws SQLException {
		String json = "{\"sql\":\"" + this.sql.toString(StandardCharsets.UTF_8) + "\""
				+ ((this.args.size() > 0) ? ",\"args\":[" + this.args.toString(StandardCharsets.UTF_8) + "]" : "")
				+ ((database != null) ? ",\"database\":" + Argument.quote(database) : "") + "}";
		byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
		if (bytes.length > MAX_BYTES) {
			throw new SQLDataException("The request would be " + bytes.length + " bytes and the Data API takes "
					+ MAX_BYTES + ", so it was not sent. Send less at a time, or connect over the MySQL protocol",
					"22001");
		}
		return bytes;
	}

}
