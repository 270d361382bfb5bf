package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * A call of a function that a rule rewrites.
 *
 * @param statement the statement that holds it
 * @param name the function's name in upper case
 * @param arguments its arguments, which have been rewritten already
 */
record SqlFunctionCall(ClientStatement statement, String name, List<SqlNodes> arguments) {

	SqlFunctionCall expecting(int least, int most) {
		if (this.arguments.size() < least || this.arguments.size() > most) {
			throw new SqlError(1582, "42000", "Incorrect parameter count in the call to function " + this.name);
		}
		return this;
	}

	SqlNodes argument(int index) {
		return this.arguments.get(index);
	}

	String sql(int index) {
		return argument(index).sql();
	}

	/**
	 * Return a range of the arguments, separated by commas.
	 */
	String sql(int from, int to) {
		return this.arguments.subList(from, to).stream().map(SqlNodes::sql).collect(Collectors.joining(", "));
	}

	int size() {
		return this.arguments.size();
	}

	@FunctionalInterface
	interface Rule {

		/**
		 * Return the SQL for a call, or null to leave the call as it is.
		 */
		@Nullable String rewrite(SqlFunctionCall call);

	}

}
