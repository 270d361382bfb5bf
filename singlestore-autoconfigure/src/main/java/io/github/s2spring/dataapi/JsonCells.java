package io.github.s2spring.dataapi;

import java.io.StringWriter;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

import io.github.s2spring.internal.rowset.ColumnType;
import io.github.s2spring.internal.rowset.ResultColumn;

/**
 * Decodes the values of a row. Decimals, dates and times stay text until they are read.
 */
final class JsonCells {

	/**
	 * Strings have no limit here, because {@link RowSizeLimitStream} limits the whole
	 * row. Property names are not cached: in a JSON column they are data, and could fill
	 * the heap.
	 */
	static final JsonFactory FACTORY = JsonFactory.builder()
		.streamReadConstraints(
				StreamReadConstraints.builder().maxNestingDepth(500).maxStringLength(Integer.MAX_VALUE).build())
		.enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
		.disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
		.build();

	private JsonCells() {
	}

	static List<?> readRow(JsonParser parser, List<ResultColumn> columns) throws SQLException {
		if (!parser.isExpectedStartArrayToken()) {
			throw rowDoesNotFit();
		}
		@Nullable Object[] cells = new Object[columns.size()];
		for (int i = 0; i < cells.length; i++) {
			cells[i] = readCell(parser, columns.get(i).type());
		}
		if (parser.nextToken() != JsonToken.END_ARRAY) {
			throw rowDoesNotFit();
		}
		return Arrays.asList(cells);
	}

	private static @Nullable Object readCell(JsonParser parser, ColumnType type) throws SQLException {
		JsonToken token = parser.nextToken();
		if (token == JsonToken.VALUE_NULL) {
			return null;
		}
		if (token == null || token == JsonToken.END_ARRAY) {
			throw rowDoesNotFit();
		}
		if (type == ColumnType.JSON) {
			return readText(parser);
		}
		return switch (token) {
			case VALUE_STRING -> isBinary(type) ? parser.getBinaryValue() : parser.getString();
			case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber(parser, type);
			case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
			default -> readText(parser);
		};
	}

	private static boolean isBinary(ColumnType type) {
		return type == ColumnType.BLOB || type == ColumnType.VARBINARY || type == ColumnType.BINARY
				|| type == ColumnType.BIT;
	}

	private static Object readNumber(JsonParser parser, ColumnType type) {
		if (type == ColumnType.DECIMAL) {
			return parser.getString();
		}
		if (type == ColumnType.DOUBLE || type == ColumnType.FLOAT || parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
			return parser.getDoubleValue();
		}
		if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
			return parser.getBigIntegerValue();
		}
		return parser.getLongValue();
	}

	/**
	 * Returns the current value as JSON text, its numbers digit for digit.
	 */
	static String readText(JsonParser parser) {
		StringWriter text = new StringWriter();
		try (JsonGenerator generator = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
			do {
				if (parser.currentToken().isNumeric()) {
					generator.writeNumber(parser.getString());
				}
				else {
					generator.copyCurrentEvent(parser);
				}
			}
			while (!generator.streamWriteContext().inRoot() && parser.nextToken() != null);
		}
		return text.toString();
	}

	private static SQLException rowDoesNotFit() {
		return DataApiErrors.malformed("has a row that does not fit its columns");
	}

}
