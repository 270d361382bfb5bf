package io.github.s2spring.commands;

import io.github.s2spring.Internal;

/**
 * Grammar rules that several commands share.
 *
 * @param rules the rules, a line each
 * @param arguments the items that they add to the Arguments of a command's help
 */
@Internal
public record SharedClause(String rules, String arguments) {

	/** The builtin clauses that {@code FusionSQLResult.refine} applies. */
	public static final SharedClause LIST = new SharedClause("",
			"""
					* `LIKE`, `ORDER BY`, `LIMIT`: filter by `Name`, sort by any columns of the result, then keep the first rows.
					""");

	/** Read by {@link CommandInvocation#drop}. */
	public static final SharedClause IF_EXISTS = new SharedClause("if_exists = IF EXISTS\n", """
			* `IF EXISTS`: succeeds without a change if it is missing or already terminated.
			""");

	/** The flag {@code if_not_exists}. */
	public static final SharedClause IF_NOT_EXISTS = new SharedClause("if_not_exists = IF NOT EXISTS\n", """
			* `IF NOT EXISTS`: succeeds without a change if the name is in use.
			""");

	/**
	 * A rule that takes an ID or a name, read by {@link CommandInvocation#find}.
	 */
	public static SharedClause ref(String rule) {
		return new SharedClause("""
				THING = { THING_id | THING_name }
				THING_id = ID '<THING-id>'
				THING_name = '<THING-name>'
				""".replace("THING", rule), """
				* `<THING-id>`, `<THING-name>`: the THING, by ID or by its exact name, which must be unique.
				""".replace("THING", rule));
	}

	public SharedClause and(SharedClause other) {
		return new SharedClause(this.rules.concat(other.rules), this.arguments.concat(other.arguments));
	}

}
