package io.github.s2spring.internal.driver;

/**
 * The forms in which the server sends a vector.
 */
public enum VectorDataFormat {

	/**
	 * Packed elements.
	 */
	BINARY,

	/**
	 * A JSON array.
	 */
	JSON

}
