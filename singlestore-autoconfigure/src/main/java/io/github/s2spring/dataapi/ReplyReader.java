package io.github.s2spring.dataapi;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

import io.github.s2spring.internal.rowset.ResultColumn;

/**
 * Reads the JSON of a successful request as it arrives. The server may report a failure
 * after any number of rows, so a result's end is only reported once what follows it has
 * been read.
 */
final class ReplyReader implements AutoCloseable {

	private static final int MAX_COLUMNS = 65_535;

	private final RowSizeLimitStream input;

	private final JsonParser parser;

	private List<ResultColumn> columns = List.of();

	/** The columns of a result that has been reached but not yet moved to. */
	private @Nullable List<ResultColumn> nextColumns;

	/** The main parser, or one for rows that came before their columns; null if none. */
	private @Nullable JsonParser rowParser;

	private boolean hasResultsOrCount;

	private long rowsAffected;

	private BigInteger lastInsertId = BigInteger.ZERO;

	private @Nullable SQLException failure;

	/**
	 * Reads up to the first result's rows, or to the end if there is no result.
	 */
	ReplyReader(InputStream body, int maxRowSize) throws SQLException {
		this.input = new RowSizeLimitStream(body, maxRowSize);
		try {
			// Unlike the charset itself, a new decoder refuses malformed UTF-8
			this.parser = JsonCells.FACTORY.createParser(ObjectReadContext.empty(),
					new InputStreamReader(this.input, StandardCharsets.UTF_8.newDecoder()));
			expect(this.parser.nextToken(), JsonToken.START_OBJECT);
			readFields();
		}
		catch (JacksonException ex) {
			throw DataApiErrors.unreadable(ex);
		}
	}

	long rowsAffected() {
		return this.rowsAffected;
	}

	BigInteger lastInsertId() {
		return this.lastInsertId;
	}

	/**
	 * Moves to the next result, past any unread rows, and returns its columns, or null if
	 * there is none.
	 */
	@Nullable List<ResultColumn> nextResult() throws SQLException {
		while (nextRow() != null) {
			// Skip the unread rows, because an error may follow them
		}
		List<ResultColumn> next = this.nextColumns;
		this.nextColumns = null;
		this.columns = (next != null) ? next : List.of();
		return next;
	}

	/**
	 * Reads to the end, so that any error is thrown, and returns the number of rows.
	 */
	long drain() throws SQLException {
		long count = 0;
		while (nextResult() != null) {
			while (nextRow() != null) {
				count++;
			}
		}
		return count;
	}

	/**
	 * Closes the reply if the given result, identified by its list of columns, is the
	 * current one and still has rows to come.
	 */
	@SuppressWarnings("ReferenceEquality")
	void abandon(List<ResultColumn> result) {
		if (this.columns == result) {
			close();
		}
	}

	@SuppressWarnings("ReferenceEquality")
	@Nullable List<?> nextRow() throws SQLException {
		if (this.failure != null) {
			throw this.failure;
		}
		if (this.columns.isEmpty()) {
			return null;
		}
		this.input.beginRow();
		try {

			if (this.rowParser != null && this.rowParser.nextToken() != JsonToken.END_ARRAY) {
				return JsonCells.readRow(this.rowParser, this.columns);
			}
			finishResult();
			return null;
		}
		catch (JacksonException | SQLException ex) {
			this.failure = DataApiErrors.unreadable(ex);
			close();
			throw this.failure;
		}
	}

	@SuppressWarnings("ReferenceEquality")
	private void finishResult() throws SQLException {
		if (this.rowParser == this.parser) {
			for (String name = this.parser.nextName(); name != null; name = this.parser.nextName()) {
				this.parser.nextToken();
				readOtherField(name);
			}
		}
		this.columns = List.of();
		this.rowParser = null;
		if (!findResult()) {
			readFields();
		}
	}

	/**
	 * Reads the fields of the outer object until a result begins or the body ends.
	 */
	private void readFields() throws SQLException {
		for (String name = this.parser.nextName(); name != null; name = this.parser.nextName()) {
			JsonToken token = this.parser.nextToken();
			if (token == JsonToken.VALUE_NULL) {
				this.hasResultsOrCount |= name.equals("results");
			}
			else if (name.equals("results")) {
				expect(token, JsonToken.START_ARRAY);
				this.hasResultsOrCount = true;
				if (findResult()) {
					return;
				}
			}
			else if (name.equals("rowsAffected")) {
				this.hasResultsOrCount = true;
				this.rowsAffected = this.parser.getLongValue();
			}
			else if (name.equals("lastInsertId")) {
				this.lastInsertId = this.parser.getBigIntegerValue();
			}
			else {
				readOtherField(name);
			}
		}
		expect(this.parser.nextToken(), null);
		if (!this.hasResultsOrCount) {
			throw DataApiErrors.malformed("has neither results nor a row count");
		}
	}

	private boolean findResult() throws SQLException {
		while (this.parser.nextToken() != JsonToken.END_ARRAY) {
			if (!this.parser.hasToken(JsonToken.VALUE_NULL) && beginResult()) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Reads an entry of {@code results} up to its rows. One without columns is no result.
	 */
	private boolean beginResult() throws SQLException {
		expect(this.parser.currentToken(), JsonToken.START_OBJECT);
		List<ResultColumn> found = List.of();
		String earlyRows = "[]";
		for (String name = this.parser.nextName(); name != null; name = this.parser.nextName()) {
			boolean array = this.parser.nextToken() == JsonToken.START_ARRAY;
			if (array && name.equals("columns")) {
				found = readColumns();
			}
			else if (array && name.equals("rows") && !found.isEmpty()) {

				this.nextColumns = found;
				this.rowParser = this.parser;
				return true;
			}
			else if (array && name.equals("rows")) {
				// Rows cannot be decoded before their columns, so buffer them
				earlyRows = JsonCells.readText(this.parser);
			}
			else if (name.equals("rows") || name.equals("columns")) {
				expect(this.parser.currentToken(), JsonToken.VALUE_NULL);
			}
			else {
				readOtherField(name);
			}
		}
		return beginBufferedResult(found, earlyRows);
	}

	private boolean beginBufferedResult(List<ResultColumn> found, String rows) throws SQLException {
		if (found.isEmpty()) {
			if (!rows.equals("[]")) {
				throw DataApiErrors.malformed("has rows without columns");
			}
			return false;
		}
		this.nextColumns = found;
		this.rowParser = JsonCells.FACTORY.createParser(ObjectReadContext.empty(), rows);
		this.rowParser.nextToken();
		return true;
	}

	private List<ResultColumn> readColumns() throws SQLException {
		List<ResultColumn> columns = new ArrayList<>();
		while (this.parser.nextToken() != JsonToken.END_ARRAY) {
			if (columns.size() == MAX_COLUMNS) {
				throw DataApiErrors.malformed("has more than " + MAX_COLUMNS + " columns");
			}
			Map<String, String> column = readObject("name", "dataType", "nullable");
			columns.add(DataApiTypes.column(column.getOrDefault("name", ""), column.getOrDefault("dataType", ""),
					!"false".equals(column.get("nullable"))));
		}
		return columns;
	}

	private void readOtherField(String name) throws SQLException {
		if (!name.equals("error") || this.parser.hasToken(JsonToken.VALUE_NULL)) {
			this.parser.skipChildren();
			return;
		}
		if (this.parser.hasToken(JsonToken.VALUE_STRING)) {
			throw ServerErrors.inReply(0, this.parser.getString());
		}
		Map<String, String> error = readObject("code", "message");
		String code = error.getOrDefault("code", "");
		throw ServerErrors.inReply(code.matches("\\d{1,9}") ? Integer.parseInt(code) : 0,
				error.getOrDefault("message", "The server reported an error without a message"));
	}

	private Map<String, String> readObject(String... wanted) throws SQLException {
		expect(this.parser.currentToken(), JsonToken.START_OBJECT);
		Map<String, String> fields = new HashMap<>();
		for (String name = this.parser.nextName(); name != null; name = this.parser.nextName()) {
			JsonToken token = this.parser.nextToken();
			if (token.isScalarValue() && token != JsonToken.VALUE_NULL && List.of(wanted).contains(name)) {
				fields.put(name, this.parser.getString());
			}
			this.parser.skipChildren();
		}
		return fields;
	}

	private static void expect(@Nullable JsonToken actual, @Nullable JsonToken expected) throws SQLException {
		if (actual != expected) {
			throw DataApiErrors.malformed("is not the JSON expected");
		}
	}

	@Override
	public void close() {
		this.columns = List.of();
		this.nextColumns = null;
		this.parser.close();
	}

}
