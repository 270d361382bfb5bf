package io.github.s2spring.test.dataapi;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;

import com.mysql.cj.result.Field;
import com.sun.net.httpserver.HttpExchange;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/**
 * Streams a statement's results as JSON, each value from the server's own text.
 */
final class ResultWriter {

	private static final int ENUM_FLAG = 256;

	private static final int SET_FLAG = 2048;

	private final HttpExchange exchange;

	private final boolean tuples;

	private final Queue<ResultFault> faults;

	ResultWriter(HttpExchange exchange, boolean tuples, Queue<ResultFault> faults) {
		this.exchange = exchange;
		this.tuples = tuples;
		this.faults = faults;
	}

	void write(PreparedStatement statement) throws SQLException, IOException {
		statement.setFetchSize(Integer.MIN_VALUE);
		ResultSet first = statement.execute() ? statement.getResultSet() : null;
		// Read before sending headers, so that an early failure gets an error status
		boolean onRow = first != null && first.next();
		this.exchange.getResponseHeaders().set("Content-Type", "application/json");
		this.exchange.sendResponseHeaders(200, 0);
		JsonGenerator json = JsonMapper.shared().createGenerator(this.exchange.getResponseBody());
		json.writeStartObject().writeArrayPropertyStart("results");
		try {
			ResultSet rows = first;
			while (rows != null) {
				writeResult(json, rows, onRow);
				rows = statement.getMoreResults() ? statement.getResultSet() : null;
				onRow = rows != null && rows.next();
			}
		}
		catch (SQLException ex) {
			writeError(json, ex);
		}
		json.close();
	}

	private void writeResult(JsonGenerator json, ResultSet rows, boolean onRow) throws SQLException, IOException {
		List<Column> columns = columns(rows.getMetaData());
		json.writeStartObject();
		if (this.tuples) {
			json.writePOJOProperty("columns", columns.stream().map(Column::description).toList());
		}
		json.writeArrayPropertyStart("rows");
		long sent = 0;
		for (boolean more = onRow; more; more = rows.next()) {
			ResultFault fault = this.faults.peek();
			if (fault != null && fault.afterRows() == sent && this.faults.remove(fault)) {
				json.flush();
				fault.strike();
			}
			writeRow(json, rows, columns);
			sent++;
		}
		json.writeEndArray().writeEndObject();
	}

	private static List<Column> columns(ResultSetMetaData metaData) throws SQLException {
		List<Column> columns = new ArrayList<>();
		for (int i = 1; i <= metaData.getColumnCount(); i++) {
			// The real server does not report whether a type is unsigned
			String type = metaData.getColumnTypeName(i).replace(" UNSIGNED", "");
			Field field = metaData.unwrap(com.mysql.cj.jdbc.result.ResultSetMetaData.class).getFields()[i - 1];
			boolean choice = (field.getFlags() & (ENUM_FLAG | SET_FLAG)) != 0;
			String size = switch (type) {
				case "DECIMAL" -> "(" + metaData.getPrecision(i) + "," + metaData.getScale(i) + ")";
				case "DATETIME", "TIMESTAMP", "TIME" -> (field.getDecimals() > 0) ? "(6)" : "";
				default -> "";
			};
			columns.add(new Column(metaData.getColumnLabel(i), choice ? "VARCHAR" : type, size,
					metaData.isNullable(i) != ResultSetMetaData.columnNoNulls));
		}
		return columns;
	}

	private void writeRow(JsonGenerator json, ResultSet rows, List<Column> columns) throws SQLException {
		if (this.tuples) {
			json.writeStartArray();
		}
		else {
			json.writeStartObject();
		}
		for (int i = 0; i < columns.size(); i++) {
			if (!this.tuples) {
				json.writeName(columns.get(i).name());
			}
			writeValue(json, columns.get(i).type(), rows.getBytes(i + 1));
		}
		endContainer(json);
	}

	private static void writeValue(JsonGenerator json, String type, byte @Nullable [] value) {
		if (value == null) {
			json.writeNull();
		}
		else if (type.equals("BIT")) {
			json.writeBinary(ByteBuffer.allocate(Long.BYTES).put(Long.BYTES - value.length, value).array());
		}
		else if (type.endsWith("BLOB") || type.endsWith("BINARY")) {
			json.writeBinary(value);
		}
		else {
			String text = new String(value, StandardCharsets.UTF_8);
			switch (type) {
				case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "BIGINT", "YEAR" ->
					json.writeNumber(new BigInteger(text));
				case "FLOAT", "DOUBLE" -> json.writeNumber(new BigDecimal(text));
				case "JSON" -> json.writeRawValue(text);
				default -> json.writeString(text);
			}
		}
	}

	private static void writeError(JsonGenerator json, SQLException error) {
		while (json.streamWriteContext().getNestingDepth() > 1) {
			endContainer(json);
		}
		json.writePOJOProperty("error",
				Map.of("code", error.getErrorCode(), "message", String.valueOf(error.getMessage())));
	}

	private static void endContainer(JsonGenerator json) {
		if (json.streamWriteContext().inArray()) {
			json.writeEndArray();
		}
		else {
			json.writeEndObject();
		}
	}

	private record Column(String name, String type, String size, boolean nullable) {

		Map<String, Object> description() {
			return Map.of("name", this.name, "dataType", this.type + this.size, "nullable", this.nullable);
		}

	}

}
