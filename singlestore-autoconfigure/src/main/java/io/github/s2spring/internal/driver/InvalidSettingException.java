package io.github.s2spring.internal.driver;

import org.jspecify.annotations.Nullable;

/**
 * A setting that stops start-up. Unlike Boot's exception for an invalid property, its
 * failure report never prints the value.
 */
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

	/**
	 * Creates the exception for a property that is named without its
	 * {@code singlestoredb.} prefix.
	 */
	public static InvalidSettingException forOption(String option, String problem, String action) {
		return new InvalidSettingException("singlestoredb." + option, problem, action);
	}

	private static String describe(String property, String problem) {
		return "Invalid setting '" + property + "': " + problem + ".";
	}

	public String description() {
		return this.description;
	}

	public String action() {
		return this.action;
	}

}
