package io.github.s2spring.test.internal.dialect;

import java.util.Locale;
import java.util.StringJoiner;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.PackedElementType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * Translates the definitions of procedures, functions and aggregates. One in MySQL's own
 * syntax passes unchanged.
 */
final class RoutineStatements {

	/** The comment that marks a stored function as an aggregate. */
	static final String AGGREGATE = "aggregate";

	/** The comment that marks a stored function as the name of a table-valued one. */
	static final String TABLE_VALUED = "table-valued";

	/** The user variable that holds what a procedure returned. */
	static final String RESULT = "@memsql_result";

	private RoutineStatements() {
	}

	static void create(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int kind = nodes.find(0, "PROCEDURE|FUNCTION");
		int nameAt = nodes.skip(kind + 1, "IF", "NOT", "EXISTS");
		int parametersAt = nodes.endOfName(nameAt);
		QualifiedName name = statement.name(nameAt).ofRoutine();
		boolean procedure = nodes.is(kind, "PROCEDURE");
		if (nodes.has("AS", "WASM") || nodes.is(1, "TEMPORARY")) {
			throw SqlError.unsupported(nodes.has("WASM") ? "a Wasm function" : "a temporary procedure");
		}
		statement.plan.note(() -> forget(statement, name, procedure));
		int authorize = nodes.find(parametersAt, "AUTHORIZE", "AS");
		int as = nodes.find((authorize < nodes.size()) ? authorize + 2 : parametersAt, "AS");
		if (!nodes.is(parametersAt + 1, "AS|AUTHORIZE|RETURNS") || as >= nodes.find(parametersAt, "BEGIN|RETURN")) {
			return;
		}
		SqlNodes parameters = nodes.at(parametersAt).content();
		if (procedure && parameters.items().stream().anyMatch((parameter) -> parameter.is(1, "QUERY"))) {
			createPipelineProcedure(statement, name, parametersAt);
			return;
		}
		String nullChecks = translateParameters(parameters);
		SqlNodes returned = nodes.range(parametersAt + 2,
				nodes.is(parametersAt + 1, "RETURNS") ? Math.min(authorize, as) : 0);
		if (returned.is(0, "TABLE")) {
			createTableFunction(statement, name, parametersAt, as);
			return;
		}
		String type = (returned.isEmpty() || returned.is(0, "VOID")) ? null : returnType(returned);
		String security = nodes.is(authorize + 2, "CURRENT_USER") ? " SQL SECURITY INVOKER " : " ";
		String body = RoutineBody.translate(statement, nodes.from(as + 1), nullChecks, procedure, type);
		nodes.replace(parametersAt + 1, nodes.size(),
				((procedure || type == null) ? "" : "RETURNS " + type) + security + body);
		if (procedure && type != null) {
			statement.plan.note(() -> statement.cluster.returningProcedures.add(name));
		}
	}

	/**
	 * The engine aggregates all rows in one pass, so the {@code MERGE WITH} function is
	 * never needed.
	 */
	static void createAggregate(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int nameAt = nodes.find(0, "AGGREGATE") + 1;
		int parametersAt = nodes.endOfName(nameAt);
		int state = nodes.find(0, "WITH", "STATE");
		if (nodes.has("AS", "WASM") || state == nodes.size()) {
			throw SqlError.unsupported("CREATE AGGREGATE other than WITH STATE and functions in SQL");
		}
		StringJoiner parameters = new StringJoiner(", ");
		StringBuilder arguments = new StringBuilder("state");
		for (SqlNodes type : nodes.at(parametersAt).content().items()) {
			String parameter = "value" + arguments.length();
			parameters.add(parameter + " " + variableType(type));
			arguments.append(", ").append(parameter);
		}
		nodes.replace(nameAt - 1, nodes.size(),
				"""
						AGGREGATE FUNCTION %s(%s) RETURNS %s COMMENT '%s' BEGIN DECLARE state %s DEFAULT %s(); \
						DECLARE CONTINUE HANDLER FOR NOT FOUND RETURN %s(state); \
						LOOP FETCH GROUP NEXT ROW; SET state = %s(%s); END LOOP; END""".formatted(
						nodes.sql(nameAt, parametersAt), parameters, returnType(nodes.range(parametersAt + 2, state)),
						AGGREGATE, variableType(nodes.range(state + 2, nodes.find(state, "INITIALIZE"))),
						step(nodes, "INITIALIZE"), step(nodes, "TERMINATE"), step(nodes, "ITERATE"), arguments));
	}

	static void drop(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		QualifiedName name = statement.name(nodes.skip(2, "IF", "EXISTS")).ofRoutine();
		boolean procedure = nodes.is(1, "PROCEDURE");
		if (nodes.is(1, "AGGREGATE")) {
			nodes.replace(1, 2, "FUNCTION");
		}
		statement.plan.note(() -> forget(statement, name, procedure));
	}

	/**
	 * {@code ECHO} is a {@code CALL} that ends with the returned value as a row.
	 */
	static void echo(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		if (nodes.is(1, "SELECT|WITH") || nodes.at(1).isGroup()) {
			nodes.remove(0, 1);
			statement.rewriteExpressions();
			return;
		}
		if (statement.cluster.returningProcedures.contains(statement.name(1).ofRoutine())) {
			if (statement.prepared) {
				throw SqlError.unsupported("ECHO of a procedure's returned value in a server-side prepared statement");
			}
			statement.plan.endWith("SELECT " + RESULT + " AS RESULT");
		}
		ExpressionRules.rewrite(statement, nodes.at(nodes.endOfName(1)).content());
		nodes.replace(0, 1, "CALL");
	}

	/**
	 * Return a variable's type for the engine, whose variables can always be NULL.
	 */
	static String variableType(SqlNodes type) {
		if (type.has("%")) {
			throw SqlError.unsupported("%TYPE and %ROWTYPE");
		}
		if (!type.removeWords(0, "NOT", "NULL")) {
			type.removeWords(0, "NULL");
		}
		if (DeclaredType.translate(type, 0).special() instanceof PackedVectorType vector
				&& vector.element() != PackedElementType.F32) {
			throw SqlError.unsupported("a routine's VECTOR of " + vector.element());
		}
		return type.sql();
	}

	private static String returnType(SqlNodes type) {
		if (type.is(0, "VECTOR")) {
			throw SqlError.unsupported("a routine that returns a VECTOR");
		}
		return variableType(type);
	}

	/**
	 * Translate the parameters.
	 * @return statements that check those that are {@code NOT NULL}
	 */
	private static String translateParameters(SqlNodes parameters) {
		StringBuilder checks = new StringBuilder();
		parameters.editItems(0, (parameter) -> {
			if (parameter.has("DEFAULT|=|:=")) {
				throw SqlError.unsupported("a parameter's default value");
			}
			if (parameter.has("NOT", "NULL")) {
				checks
					.append("IF " + parameter.at(0).sql() + " IS NULL THEN SIGNAL SQLSTATE '22004' SET MESSAGE_TEXT = "
							+ SqlLiterals.string("Parameter '" + parameter.at(0).value() + "' cannot be NULL")
							+ "; END IF; ");
			}
			parameter.replace(1, parameter.size(), variableType(parameter.from(1)));
		});
		return checks.toString();
	}

	/**
	 * A procedure that takes a query is what a pipeline loads into. As pipelines never
	 * run, it only has to exist.
	 */
	private static void createPipelineProcedure(ClientStatement statement, QualifiedName name, int parametersAt) {
		SqlNodes nodes = statement.nodes;
		nodes.at(parametersAt)
			.content()
			.editItems(0, (parameter) -> parameter.replace(1, parameter.size(), "LONGTEXT"));
		nodes.replace(parametersAt + 1, nodes.size(), "BEGIN DECLARE refused INT DEFAULT "
				+ StoredFunctions.call("refuse", "'a procedure with a QUERY parameter'") + "; END");
		statement.plan.note(() -> PipelineRules.warn(statement, "Procedure", name));
	}

	/**
	 * The engine gets a function that only holds the name, so that it is listed and
	 * dropped like any other.
	 */
	private static void createTableFunction(ClientStatement statement, QualifiedName name, int parametersAt, int as) {
		SqlNodes nodes = statement.nodes;
		ClientStatement query = statement.part(nodes.from(nodes.skip(as + 1, "RETURN")));
		query.rewriteExpressions();
		TableFunction function = new TableFunction(nodes.at(parametersAt)
			.content()
			.items()
			.stream()
			.map((parameter) -> parameter.at(0).value().toLowerCase(Locale.ROOT))
			.toList(), query.nodes.sql(), TrackedTable.ofResult(query.types.result()));
		nodes.replace(parametersAt + 1, nodes.size(), "RETURNS INT COMMENT '" + TABLE_VALUED + "' RETURN "
				+ StoredFunctions.call("fail", "'A table-valued function can only be called in FROM'"));
		statement.plan.then(() -> statement.cluster.tableFunctions.put(name, function));
	}

	private static String step(SqlNodes nodes, String step) {
		int nameAt = nodes.find(0, step, "WITH") + 2;
		return nodes.sql(nameAt, nodes.endOfName(nameAt));
	}

	private static void forget(ClientStatement statement, QualifiedName name, boolean procedure) {
		(procedure ? statement.cluster.returningProcedures : statement.cluster.tableFunctions.keySet()).remove(name);
	}

}
