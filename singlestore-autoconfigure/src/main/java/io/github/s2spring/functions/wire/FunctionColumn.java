package io.github.s2spring.functions.wire;

import java.time.DateTimeException;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

import io.github.s2spring.functions.wire.FunctionColumnType.Kind;

/**
 * A function's parameter, its result, or a column of the table that it returns.
 *
 * @param name the name in SQL
 * @param type the type in SQL
 * @param javaType the type in Java
 * @param nullable whether it may be NULL
 */
public record FunctionColumn(String name, FunctionColumnType type, JavaTypeCodec javaType, boolean nullable) {

	public @Nullable Object read(RowdatReader in) {
		if (in.readNull(this.type.kind())) {
			requireNullable();
			return null;
		}
		try {
			return this.javaType.reader().apply(in);
		}
		catch (IllegalArgumentException | DateTimeException ex) {
			throw badValue(ex);
		}
	}

	public void write(RowdatWriter out, @Nullable Object value) {
		out.writeNull(value == null);
		if (value == null) {
			requireNullable();
			return;
		}
		try {
			if (this.type.kind() == Kind.INTEGER && !this.type.holds(((Number) value).longValue())) {
				throw new IllegalArgumentException(value + " is out of range");
			}
			this.javaType.writer().accept(out, value);
		}
		catch (IllegalArgumentException | DateTimeException ex) {
			throw badValue(ex);
		}
	}

	/**
	 * Estimates the bytes of heap that one value takes in an array of the given type, not
	 * counting the content of a text or blob.
	 */
	public int heapSize(Class<?> arrayType) {
		if (arrayType.getComponentType().isPrimitive()) {
			return Long.BYTES;
		}
		return switch (this.type.kind()) {
			case TEXT, BLOB -> 48;
			case DECIMAL, UNSIGNED_BIGINT, DATETIME -> 80;
			case BOOL, INTEGER, FLOAT, DOUBLE, DATE, TIME -> 28;
		};
	}

	private void requireNullable() {
		if (!this.nullable) {
			throw new RequestException(
					"'" + this.name + "' is NULL but is declared NOT NULL; give it a @Nullable type to allow that");
		}
	}

	RequestException badValue(RuntimeException cause) {
		String reason = (cause instanceof JacksonException json) ? json.getOriginalMessage() : cause.getMessage();
		return new RequestException("Bad value for '" + this.name + "' (" + this.type.sql() + "): " + reason);
	}

	public String typeDeclaration() {
		return this.type.sql() + (this.nullable ? " NULL" : " NOT NULL");
	}

}
