package io.github.s2spring.management;

/**
 * What a transfer does when its target exists.
 */
public enum IfExists {

	/** Change nothing, and throw a {@link ResourceExistsException}. */
	FAIL,

	/** Replace the file. A folder is never replaced by a file. */
	REPLACE

}
