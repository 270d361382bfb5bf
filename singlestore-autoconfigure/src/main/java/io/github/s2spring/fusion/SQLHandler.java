package io.github.s2spring.fusion;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

/**
 * Runs one Fusion command. Declare it as a bean, with its {@link FusionGrammar}:
 *
 * <pre>
 * &#64;Component
 * &#64;FusionGrammar("""
 *         GREET name;
 *         name = '&lt;name&gt;'
 *         """)
 * class Greet implements SQLHandler {
 *
 *     record Greeting(String text) {}
 *
 *     public FusionSQLResult run(FusionParams params, FusionContext context) {
 *         return FusionSQLResult.of(Greeting.class, List.of(new Greeting("Hello, " + params.string("name"))));
 *     }
 * }
 * </pre>
 *
 * One instance serves all callers at once, each on its own thread. The methods other than
 * {@link #run} are asked when the handler is registered.
 */
public interface SQLHandler {

	/**
	 * Runs the command. A cancellation or timeout interrupts the thread.
	 * <p>
	 * An {@link SQLException} reaches the caller as it is, an
	 * {@link IllegalArgumentException} as bad data, and an {@link IOException} as a
	 * resource failure.
	 * @return the rows, or {@code null} for a command without a result
	 */
	@Nullable FusionSQLResult run(FusionParams params, FusionContext context) throws Exception;

	/**
	 * The grammar text; by default that of the class's {@link FusionGrammar}.
	 */
	default String grammar() {
		// A Spring proxy passes this call to its target, or inherits the annotation
		FusionGrammar grammar = getClass().getAnnotation(FusionGrammar.class);
		if (grammar == null) {
			throw new IllegalStateException("it has no grammar; annotate " + getClass().getName()
					+ " with @FusionGrammar or override grammar()");
		}
		return grammar.value();
	}

	/**
	 * Functions by rule name. Each is called on every value of its rule, and returns the
	 * value to use. If one throws, the statement fails with that message.
	 */
	default Map<String, UnaryOperator<Object>> validators() {
		return Map.of();
	}

	/**
	 * Whether the command changes nothing, so that it may run when Fusion is read-only.
	 */
	default boolean readOnly() {
		return false;
	}

	/**
	 * Whether this handler takes the place of a command with the same key. Otherwise a
	 * second command with that key is an error.
	 */
	default boolean replacesExisting() {
		return false;
	}

	/**
	 * The names of the rules whose values are masked in messages and audit events.
	 */
	default Set<String> secretRules() {
		return Set.of();
	}

}
