package io.github.s2spring.functions.wire;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.Assert;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

import io.github.s2spring.internal.sql.TemporalText;
import io.github.s2spring.internal.sql.TemporalText.Fraction;
import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Batches as <code>{"data": [[id, value, ...], ...]}</code>.
 */
final class JsonBatchFormat implements BatchFormat {

	static final String CONTENT_TYPE = "application/json";

	private static final Pattern TIME = Pattern.compile("(-?)(\\d{1,3}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,9})?)");

	private final JsonFactory factory = new JsonFactory();

	@Override
	public String contentType() {
		return CONTENT_TYPE;
	}

	@Override
	public SegmentedBytes toRowdat(SegmentedBytes body, List<FunctionColumn> columns, BatchMemory memory) {
		// Jackson would decode an overlong UTF-8 sequence to some other character
		// instead of refusing it
		if (!WellFormedText.isUtf8(body.asStream())) {
			throw new RequestException("The JSON batch is not UTF-8; pass bytes as a BLOB, in base64");
		}
		RowdatWriter out = RowdatWriter.forArguments(memory);
		// A factory keeps the property names that it has read, so each batch has its own
		JsonFactory parsers = this.factory.rebuild().streamReadConstraints(new CountedText(memory)).build();
		try (JsonParser json = parsers.createParser(ObjectReadContext.empty(), body.asStream())) {
			expect(json.nextToken() == JsonToken.START_OBJECT, "an object");
			boolean found = false;
			for (String name = json.nextName(); name != null; name = json.nextName()) {
				json.nextToken();
				if (name.equals("data")) {
					expect(!found, "only one \"data\"");
					found = true;
					readRows(json, columns, out);
				}
				json.skipChildren();
			}
			expect(found && json.nextToken() == null, "one object with \"data\"");
			return out.toBytes();
		}
		catch (JacksonException ex) {
			throw new RequestException("The JSON batch is malformed or truncated: " + ex.getOriginalMessage());
		}
	}

	private void readRows(JsonParser json, List<FunctionColumn> columns, RowdatWriter out) {
		expect(json.isExpectedStartArrayToken(), "an array of rows");
		String shape = "each row to be an array of an id and " + columns.size() + " value(s)";
		while (json.nextToken() != JsonToken.END_ARRAY) {
			expect(json.isExpectedStartArrayToken() && json.nextToken() == JsonToken.VALUE_NUMBER_INT, shape);
			out.writeLong(json.getLongValue());
			for (FunctionColumn column : columns) {
				expect(json.nextToken() != JsonToken.END_ARRAY, shape);
				readCell(json, column, out);
			}
			expect(json.nextToken() == JsonToken.END_ARRAY, shape);
		}
	}

	private void readCell(JsonParser json, FunctionColumn column, RowdatWriter out) {
		boolean isNull = json.hasToken(JsonToken.VALUE_NULL);
		out.writeNull(isNull);
		if (isNull) {
			return;
		}
		try {
			switch (column.type().kind()) {
				case BOOL, INTEGER -> out.writeLong(integer(json));
				case UNSIGNED_BIGINT -> out.writeUnsigned(requireInteger(json).getBigIntegerValue());
				case FLOAT, DOUBLE -> out.writeDouble(json.getDoubleValue());
				case TEXT -> out.writeText(string(json));
				case BLOB -> out.writeBlob(Base64.getDecoder().decode(string(json)));
				case DECIMAL -> out.writeText(json.currentToken().isNumeric() ? json.getString() : string(json));
				case DATE -> out.writeDate(LocalDate.parse(string(json)));
				case TIME -> out.writeTime(parseTime(string(json)));
				case DATETIME -> out.writeDateTime(LocalDateTime.parse(string(json).replace(' ', 'T')));
			}
		}
		catch (IllegalArgumentException | DateTimeException | JacksonException ex) {
			throw column.badValue(ex);
		}
	}

	private static long integer(JsonParser json) {
		if (json.currentToken().isBoolean()) {
			return json.getBooleanValue() ? 1 : 0;
		}
		return requireInteger(json).getLongValue();
	}

	private static JsonParser requireInteger(JsonParser json) {
		Assert.isTrue(json.hasToken(JsonToken.VALUE_NUMBER_INT), "expected a whole number");
		return json;
	}

	private static String string(JsonParser json) {
		Assert.isTrue(json.hasToken(JsonToken.VALUE_STRING), "expected a string");
		return json.getString();
	}

	private static Duration parseTime(String text) {
		Matcher time = TIME.matcher(text);
		Assert.isTrue(time.matches(), "expected a time such as 12:34:56.000789");
		return Duration.parse(time.replaceFirst("$1PT$2H$3M$4S"));
	}

	private static void expect(boolean condition, String what) {
		if (!condition) {
			throw new RequestException("The JSON batch is malformed: expected " + what);
		}
	}

	@Override
	public SegmentedBytes fromRowdat(SegmentedBytes rows, List<FunctionColumn> columns, BatchMemory memory) {
		RowdatReader in = new RowdatReader(rows, columns, memory);
		ByteSink body = RowdatWriter.forAnswer(memory);
		try (JsonGenerator json = this.factory.createGenerator(ObjectWriteContext.empty(), body)) {
			json.writeStartObject().writeArrayPropertyStart("data");
			while (in.hasRow()) {
				json.writeStartArray().writeNumber(in.readLong());
				for (FunctionColumn column : columns) {
					writeCell(in, column, json);
				}
				json.writeEndArray();
			}
			json.writeEndArray().writeEndObject();
		}
		return body.toBytes();
	}

	private void writeCell(RowdatReader in, FunctionColumn column, JsonGenerator json) {
		if (in.readNull(column.type().kind())) {
			json.writeNull();
			return;
		}
		switch (column.type().kind()) {
			case BOOL, INTEGER -> json.writeNumber(in.readLong());
			case UNSIGNED_BIGINT -> json.writeNumber(in.readUnsigned());
			case FLOAT, DOUBLE -> json.writeNumber(finite(in.readDouble(), column));
			case TEXT, DECIMAL -> json.writeString(in.readText());
			case BLOB -> json.writeBinary(in.readBlob());
			case DATE -> json.writeString(in.readDate().toString());
			case TIME -> json.writeString(formatTime(in.readTime()));
			case DATETIME -> json.writeString(TemporalText.format(in.readDateTime(), Fraction.MICROS_EVEN_IF_ZERO));
		}
	}

	private static double finite(double value, FunctionColumn column) {
		if (!Double.isFinite(value)) {
			throw column.badValue(new IllegalArgumentException("JSON cannot hold " + value + "; use ROWDAT_1"));
		}
		return value;
	}

	private static String formatTime(Duration value) {
		// The Python client writes 7:05:09, without the leading zero
		return TemporalText.format(value, Fraction.MICROS_EVEN_IF_ZERO).replaceFirst("^(-?)0", "$1");
	}

	/**
	 * Counts the memory of the text that Jackson buffers, instead of limiting its length.
	 * Jackson calls these constraints each time that its buffer grows.
	 */
	private static final class CountedText extends StreamReadConstraints {

		private static final long serialVersionUID = 1L;

		/**
		 * A character takes two bytes in Jackson's buffer, and one or two in each of the
		 * {@code StringBuilder} and the {@code String} that are made from it.
		 */
		private static final long HEAP_PER_CHARACTER = 5;

		private static final long HEAP_PER_NAME = 128;

		private final transient BatchMemory memory;

		CountedText(BatchMemory memory) {
			super(DEFAULT_MAX_DEPTH, DEFAULT_MAX_DOC_LEN, DEFAULT_MAX_TOKEN_COUNT, DEFAULT_MAX_NUM_LEN,
					Integer.MAX_VALUE, DEFAULT_MAX_NAME_LEN);
			this.memory = memory;
		}

		@Override
		public void validateStringLength(int length) {
			if (length > BatchMemory.SMALL_VALUE) {
				this.memory.takeScratch(length * HEAP_PER_CHARACTER);
			}
		}

		@Override
		public void validateNameLength(int length) {
			super.validateNameLength(length);
			this.memory.take(HEAP_PER_NAME + length * HEAP_PER_CHARACTER);
		}

	}

}
