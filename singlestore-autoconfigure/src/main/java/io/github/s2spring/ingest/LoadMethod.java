package io.github.s2spring.ingest;

/**
 * How a load sends its rows. The table ends up the same.
 */
public enum LoadMethod {

	/**
	 * {@code LOAD DATA LOCAL}, from memory. This is the fast way, used wherever the
	 * driver, the server and the options allow it.
	 */
	LOAD_DATA,

	/**
	 * {@code INSERT} statements of many rows each.
	 */
	INSERT

}
