package io.github.s2spring.test.internal.value;

import java.util.Locale;

/**
 * A type of SingleStore's that the engine stores as plain text or bytes.
 */
public sealed interface EmulatedType permits PackedVectorType, EmulatedType.Simple {

	boolean isBinary();

	/**
	 * Return the type as {@code DATA_TYPE} in {@code information_schema} gives it.
	 */
	String dataType();

	/**
	 * Return the type as {@code COLUMN_TYPE} in {@code information_schema} gives it.
	 */
	default String columnType() {
		return dataType();
	}

	/**
	 * The types without parameters.
	 */
	enum Simple implements EmulatedType {

		JSON, GEOGRAPHY, GEOGRAPHYPOINT, BSON,

		/** BSON that the query casts to JSON, which is done as the rows pass. */
		BSON_AS_JSON;

		@Override
		public boolean isBinary() {
			return this == BSON || this == BSON_AS_JSON;
		}

		@Override
		public String dataType() {
			return (this != BSON_AS_JSON) ? name().toLowerCase(Locale.ROOT) : "json";
		}

	}

}
