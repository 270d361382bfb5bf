package io.github.s2spring.sql;

import java.nio.charset.StandardCharsets;

import com.singlestore.jdbc.type.Vector;

/**
 * Reads the class that the vendor's driver gives with extended data types on. Loaded only
 * when such a value turns up.
 */
final class VendorVectors {

	static final String CLASS_NAME = "com.singlestore.jdbc.type.Vector";

	private VendorVectors() {
	}

	static SqlVector convert(Object value) {
		Vector vector = (Vector) value;
		// The constants are named FLOAT32_VECTOR, INT8_VECTOR and so on
		String name = vector.getType().name();
		VectorType type = VectorType.valueOf(name.charAt(0) + name.replaceAll("\\D", ""));
		return vector.isBinary() ? SqlVector.valueOf(vector.getValues(), type)
				: SqlVector.valueOf(new String(vector.getValues(), StandardCharsets.UTF_8), type);
	}

}
