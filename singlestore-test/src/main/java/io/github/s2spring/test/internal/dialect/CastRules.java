package io.github.s2spring.test.internal.dialect;

import java.sql.Timestamp;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.PlaceholderNumbering;
import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.Bson;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * The casts {@code x :> type} and {@code x !:> type}, of which the second never fails.
 */
final class CastRules {

	private static final Pattern TIME_LITERAL = Pattern.compile("(?i)TIMESTAMP\\s*\\(?'([^']+)'\\)?");

	private static final Pattern DECIMAL_SIZE = Pattern.compile("DECIMAL(?:\\((\\d\\d?)(?:, (\\d\\d?))?\\))?");

	private static final int LONG_VALUE = 200;

	private final SqlNodes value;

	private final @Nullable EmulatedType from;

	private final DeclaredType type;

	private final boolean lenient;

	private CastRules(ClientStatement statement, SqlNodes value, DeclaredType type, boolean lenient) {
		this.value = value;
		this.from = statement.types.of(value);
		this.type = type;
		this.lenient = lenient;
	}

	static int operator(ClientStatement statement, SqlNodes nodes, int at) {
		int start = Operands.start(nodes, at);
		if (start == at || nodes.at(at + 1).kind() != Kind.WORD) {
			throw SqlError.syntax("a value before " + nodes.at(at).key() + " and a type after it");
		}
		DeclaredType type = DeclaredType.at(nodes, at + 1);
		CastRules cast = new CastRules(statement, nodes.range(start, at), type, nodes.is(at, "!:>"));
		int end = nodes.skip(nodes.skip(type.end(), "NOT", "NULL"), "NULL");
		if (cast.from == EmulatedType.Simple.BSON && type.name().equals("JSON")) {
			requireResultColumn(statement, nodes, start, end);
			return nodes.replace(start, end, "CAST(" + cast.value.sql() + " AS BINARY)");
		}
		String collation = nodes.is(type.end() - 2, "COLLATE") ? nodes.at(type.end() - 1).value() : null;
		return nodes.replace(start, end,
				(collation != null && type.special() == null) ? collated(cast.sql(), collation) : cast.sql());
	}

	/**
	 * Rewrite {@code CAST(x AS JSON)}, which the engine lacks.
	 */
	static @Nullable String function(SqlFunctionCall call) {
		SqlNodes argument = call.arguments().isEmpty() ? null : call.argument(0);
		if (argument == null || !argument.is(argument.size() - 2, "AS", "JSON")) {
			return null;
		}
		int as = argument.size() - 2;
		return new CastRules(call.statement(), argument.range(0, as), DeclaredType.at(argument, as + 1), false).sql();
	}

	/**
	 * The engine cannot read BSON, so the front converts it on the way to the client.
	 */
	private static void requireResultColumn(ClientStatement statement, SqlNodes nodes, int start, int end) {
		boolean outermost = nodes.equals(statement.nodes) && nodes.is(0, "SELECT") && !nodes.has("UNION|INTO");
		if (!outermost || SelectItem.listAt(nodes, 0)
			.stream()
			.map(SelectItem::expression)
			.noneMatch((item) -> item.at(0).start() == nodes.at(start).start() && item.size() == end - start)) {
			throw SqlError.unsupported("a cast from BSON to JSON anywhere but as a column of the result");
		}
	}

	private static String collated(String text, String collation) {
		String charset = collation.replaceFirst("_.*", "");
		return "(CONVERT(" + text + " USING " + SqlLiterals.name(charset) + ") COLLATE " + SqlLiterals.name(collation)
				+ ")";
	}

	private String sql() {
		String name = this.type.name();
		if (this.from == EmulatedType.Simple.BSON && !name.matches("BSON|.*BLOB|.*BINARY")) {
			throw SqlError.unsupported("a cast from BSON to " + name);
		}
		return switch (name) {
			case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "BIGINT" ->
				stored(name + (this.type.unsigned() ? "_UNSIGNED" : ""));
			case "INTEGER" -> stored(this.type.unsigned() ? "INT_UNSIGNED" : "INT");
			case "SIGNED", "UNSIGNED" -> stored(this.type.unsigned() ? "BIGINT_UNSIGNED" : "BIGINT");
			case "BOOL", "BOOLEAN" -> stored("TINYINT");
			case "YEAR" -> stored(name);
			case "BIT" -> StoredFunctions.call("to_bit", this.value.sql());
			case "DOUBLE", "REAL" -> cast(tolerant("DOUBLE"), "DOUBLE");
			case "FLOAT" -> cast(tolerant("DOUBLE"), name);
			case "DATE" -> cast(tolerant("DATETIME"), name);
			case "DECIMAL", "DEC", "NUMERIC", "FIXED" -> decimal();
			case "DATETIME", "TIMESTAMP" -> cast(tolerant("DATETIME"), "DATETIME" + parameters());
			case "TIME" -> cast(tolerant("TIME"), "TIME" + parameters());
			case "CHAR", "VARCHAR" -> shortened(cast(text(), "CHAR"));
			case "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT", "GEOGRAPHY", "GEOGRAPHYPOINT" -> cast(text(), "CHAR");
			case "BINARY" -> cast(this.value.sql(), "BINARY" + parameters());
			case "VARBINARY" -> shortened(cast(this.value.sql(), "BINARY"));
			case "TINYBLOB", "BLOB", "MEDIUMBLOB", "LONGBLOB" -> cast(this.value.sql(), "BINARY");
			case "JSON" ->
				JsonRules.labelled(StoredFunctions.call(this.lenient ? "to_json_or_null" : "to_json", text()));
			case "BSON" -> bson();
			case "VECTOR" -> VectorRules.cast(this.value, this.from,
					(PackedVectorType) Objects.requireNonNull(this.type.special()), this.lenient);
			default -> throw SqlError.unsupported("a cast to " + name);
		};
	}

	private String bson() {
		SqlNodes literal = this.value;
		while (literal.size() == 1 && !literal.at(0).content().isEmpty()) {
			SqlNodes inner = literal.at(0).content();
			literal = inner.is(1, ":>", "JSON") ? inner.range(0, 1) : inner;
		}
		SqlNode first = literal.at(0);
		if (this.from == EmulatedType.Simple.BSON || first.is("NULL|_BINARY|X") || first.key().startsWith("0X")) {
			return cast(this.value.sql(), "BINARY");
		}
		try {
			return cast(SqlLiterals.bytes(bsonOf(literal)), "BINARY");
		}
		catch (IllegalArgumentException ex) {
			throw SqlError.badValue(ex);
		}
	}

	private static byte[] bsonOf(SqlNodes literal) {
		String sql = literal.sql();
		Matcher time = TIME_LITERAL.matcher(sql);
		if (time.matches()) {
			return Bson.of(Timestamp.valueOf(time.group(1)).toLocalDateTime());
		}
		if (literal.size() == 1 && literal.at(0).isString()) {
			return Bson.ofJson(SqlLiterals.decode(literal.at(0).value()));
		}
		if (sql.matches("-?[\\d.]+")) {
			return Bson.ofJson(sql);
		}
		throw SqlError.unsupported("a cast to BSON of anything but a literal");
	}

	private String text() {
		return (this.from instanceof PackedVectorType vector) ? VectorRules.toJson(this.value.sql(), vector.element())
				: this.value.sql();
	}

	private String shortened(String string) {
		return this.type.parameters().isEmpty() ? string : "LEFT(" + string + ", " + this.type.length() + ")";
	}

	private String parameters() {
		return this.type.parameters().isEmpty() ? ""
				: this.type.parameters().stream().map(SqlNodes::sql).collect(Collectors.joining(", ", "(", ")"));
	}

	private String decimal() {
		String type = "DECIMAL" + parameters();
		Matcher size = DECIMAL_SIZE.matcher(type);
		if (!this.lenient || !size.matches()) {
			return cast(this.value.sql(), type);
		}
		int scale = Integer.parseInt(Objects.requireNonNullElse(size.group(2), "0"));
		int digits = Integer.parseInt(Objects.requireNonNullElse(size.group(1), "10"));
		String largest = "0" + "9".repeat(Math.max(0, digits - scale)) + "." + "9".repeat(scale);
		return cast("GREATEST(-" + largest + ", LEAST(" + largest + ", " + tolerant("DECIMAL") + "))", type);
	}

	/**
	 * For {@code !:>}, convert by a stored function that never fails. The engine's own
	 * {@code CAST} fails on a bad value in an {@code INSERT} or {@code UPDATE}.
	 */
	private String tolerant(String type) {
		return this.lenient ? StoredFunctions.call("force_" + type, this.value.sql()) : this.value.sql();
	}

	/**
	 * Cast to an integer by a stored function, which takes text. Bits and dates, which
	 * the engine calls binary, are made numbers first. That repeats the value's SQL, so
	 * it is skipped if the SQL is long or holds a placeholder.
	 */
	private String stored(String type) {
		String sql = this.value.sql();
		boolean repeatable = !PlaceholderNumbering.areIn(sql) && sql.length() < LONG_VALUE
				&& !this.value.at(0).isString();
		return StoredFunctions.call((this.lenient ? "force_" : "to_") + type,
				repeatable ? "IF(CHARSET(" + sql + ") = 'binary', CONCAT(" + sql + " + 0), " + sql + ")" : sql);
	}

	private static String cast(String value, String type) {
		return "CAST(" + value + " AS " + type + ")";
	}

}
