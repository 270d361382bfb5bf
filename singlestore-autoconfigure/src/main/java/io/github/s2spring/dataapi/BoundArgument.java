package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * A bound value in the form in which it is sent: the SQL that stands for its {@code ?},
 * and its entry in {@code args}. Text is always an entry. Only numbers and hex digits,
 * which cannot change a statement's meaning, are ever written into the SQL. Nothing is
 * encoded until its request is built, so a batch holds little more than the caller's own
 * values.
 */
final class BoundArgument {

	static final BoundArgument NULL = json("null");

	private final String sql;

	private final @Nullable String entry;

	private final boolean quoted;

	private final byte @Nullable [] bytes;

	/** The bytes that it adds to a request, with its spaces and comma. */
	final long size;

	private BoundArgument(String sql, @Nullable String entry, boolean quoted, byte @Nullable [] bytes, long valueSize) {
		this.sql = sql;
		this.entry = entry;
		this.quoted = quoted;
		this.bytes = bytes;
		this.size = (sql.equals("?") ? 1 : sql.length() + 2) + valueSize + ((entry != null) ? 1 : 0);
	}

	static BoundArgument json(String json) {
		return new BoundArgument("?", json, false, null, json.length());
	}

	static BoundArgument text(String text) throws SQLException {
		return text("?", text);
	}

	/**
	 * Returns text for the one placeholder of an expression.
	 */
	static BoundArgument text(String expression, String text) throws SQLException {
		return new BoundArgument(expression, text, true, null, DataApiRequest.sizeOf(text, "A parameter") + 2);
	}

	static BoundArgument digits(String number) {
		return new BoundArgument(number, null, false, null, 0);
	}

	/**
	 * Returns a hex literal, since the Data API has no encoding for bytes.
	 */
	static BoundArgument bytes(byte[] bytes) {
		return new BoundArgument("X''", null, false, bytes.clone(), 2L * bytes.length);
	}

	static long sizeOf(List<BoundArgument> arguments) {
		long size = 0;
		for (BoundArgument argument : arguments) {
			size += argument.size;
		}
		return size;
	}

	void appendTo(DataApiRequest body) {
		if (this.entry != null) {
			body.appendArgument(this.entry, this.quoted);
		}
		if (this.sql.equals("?")) {
			body.append(this.sql);
		}
		else {
			body.appendWithSpaces((this.bytes != null) ? "X'" + HexFormat.of().formatHex(this.bytes) + "'" : this.sql);
		}
	}

}
