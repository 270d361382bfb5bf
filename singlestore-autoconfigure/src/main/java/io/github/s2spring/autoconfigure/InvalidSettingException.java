package io.github.s2spring.autoconfigure;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * A setting that stops start-up. Unlike Boot's exception for an invalid property, its
 * failure report never prints the value.
 */
@Internal
public final class InvalidSettingException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final String description;

	private final String action;

	/**
	 * Creates the exception from the property's full name, a phrase saying what is wrong
	 * with it, and a sentence saying what to do.
	 */
	public InvalidSettingException(String property, String problem, String action) {
		this(property, problem, action, null);
	}

	public InvalidSettingException(String property, String problem, String action, @Nullable Throwable cause) {
		super(describe(property, problem) + " " + action, cause);
		this.description = describe(property, problem);
		this.action = action;
	}

	private static String describe(String property, String problem) {
		return "Invalid setting '" + property + "': " + problem + ".";
	}

	String description() {
		return this.description;
	}

	String action() {
		return this.action;
	}

}
