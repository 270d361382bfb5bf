package io.github.s2spring.autoconfigure.fusion;

/**
 * Thrown when a statement that runs during start-up, such as a migration, needs a handler
 * bean that cannot be created until that statement has run.
 */
final class HandlerNeededTooEarlyException extends IllegalStateException {

	private static final long serialVersionUID = 1L;

	static final String ACTION = "Let the handler run its SQL on FusionContext.connection(), or inject the DataSource "
			+ "and create a JdbcClient from it.";

	private final String description;

	HandlerNeededTooEarlyException(String beanName, Throwable cause) {
		super(describe(beanName) + " " + ACTION, cause);
		this.description = describe(beanName);
	}

	private static String describe(String beanName) {
		return "A statement needs the Fusion handler '" + beanName + "' during start-up, but that depends on a bean "
				+ "which waits for the statement, as JdbcTemplate and JdbcClient wait for migrations.";
	}

	String description() {
		return this.description;
	}

}
