package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A handler put together in a test.
 */
public record TestHandler(String grammar, SQLHandler body, Map<String, UnaryOperator<Object>> validators,
		Set<String> secretRules, boolean readOnly, boolean replacesExisting) implements SQLHandler {

	/**
	 * Gives the text bound to its one rule as a row.
	 */
	public static final TestHandler ECHO = of("ECHO TEXT text;\ntext = '<text>'",
			(params, context) -> column(params.string("text")));

	public static TestHandler of(String grammar) {
		return of(grammar, (params, context) -> null);
	}

	public static TestHandler of(String grammar, SQLHandler body) {
		return new TestHandler(grammar, body, Map.of(), Set.of(), false, false);
	}

	public static TestHandler throwing(String grammar, Exception failure) {
		return of(grammar, (params, context) -> {
			throw failure;
		});
	}

	/**
	 * A result with one text column, named {@code value}.
	 */
	public static FusionSQLResult column(String... values) {
		return FusionSQLResult.of(List.of(new FusionSQLResult.Field("value", FieldType.STRING)),
				Stream.of(values).map(List::of).toList());
	}

	/**
	 * What a handler of this grammar is given for the statement.
	 */
	public static FusionParams parse(String grammar, String sql, Object... values) throws SQLException {
		return of(grammar).paramsOf(sql, values);
	}

	public FusionParams paramsOf(String sql, Object... values) throws SQLException {
		AtomicReference<FusionParams> seen = new AtomicReference<>();
		FusionRegistry.of(new TestHandler(this.grammar, (params, context) -> {
			seen.set(params);
			return null;
		}, this.validators, this.secretRules, false, false)).execute(sql, values);
		return seen.get();
	}

	public TestHandler validating(Map<String, UnaryOperator<Object>> validators) {
		return new TestHandler(this.grammar, this.body, validators, this.secretRules, this.readOnly,
				this.replacesExisting);
	}

	public TestHandler hiding(String... rules) {
		return new TestHandler(this.grammar, this.body, this.validators, Set.of(rules), this.readOnly,
				this.replacesExisting);
	}

	public TestHandler onlyReading() {
		return new TestHandler(this.grammar, this.body, this.validators, this.secretRules, true, this.replacesExisting);
	}

	public TestHandler replacing() {
		return new TestHandler(this.grammar, this.body, this.validators, this.secretRules, this.readOnly, true);
	}

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) throws Exception {
		return this.body.run(params, context);
	}

}
