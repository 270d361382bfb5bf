package io.github.s2spring.test.internal.dialect;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.Operands;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Translates the body of a procedure or function from SingleStore's procedural language
 * to the engine's. It covers variables, branches, loops and simple exception handling.
 */
final class RoutineBody {

	private static final String BODY_LABEL = "memsql_body";

	private static final int MAX_DEPTH = 100;

	private static final String AFTER_STATEMENTS = "END|ELSE|ELSIF|ELSEIF|EXCEPTION|WHEN";

	private final ClientStatement statement;

	private final SqlNodes nodes;

	private final boolean procedure;

	private final @Nullable String returnType;

	private int position;

	private int loops;

	private int depth;

	private RoutineBody(ClientStatement statement, SqlNodes nodes, boolean procedure, @Nullable String returnType) {
		this.statement = statement;
		this.nodes = nodes;
		this.procedure = procedure;
		this.returnType = returnType;
	}

	static String translate(ClientStatement statement, SqlNodes nodes, String preamble, boolean procedure,
			@Nullable String returnType) {
		RoutineBody body = new RoutineBody(statement, nodes, procedure, returnType);
		String block = body.block();
		body.accept(";");
		if (body.position < nodes.size()) {
			throw SqlError.syntax("nothing after the routine's last END");
		}
		return BODY_LABEL + ": BEGIN " + preamble + block + "; END";
	}

	private String block() {
		StringBuilder declarations = new StringBuilder();
		while (!accept("BEGIN")) {
			accept("DECLARE");
			declarations.append(declaration(until(";")));
		}
		String statements = statements();
		while (accept("EXCEPTION") || this.nodes.is(this.position, "WHEN")) {
			declarations.append(handler());
		}
		expect("END");
		return "BEGIN " + declarations + statements + "END";
	}

	private String declaration(SqlNodes declaration) {
		declaration.removeWords(1, "CONSTANT");
		int value = declaration.find(1, "=|:=|DEFAULT");
		return "DECLARE " + declaration.at(0).sql() + " " + RoutineStatements.variableType(declaration.range(1, value))
				+ ((value < declaration.size()) ? " DEFAULT " + expression(declaration.from(value + 1)) : "") + "; ";
	}

	private String handler() {
		expect("WHEN");
		SqlNodes condition = until("THEN");
		if (condition.size() != 1 || !condition.is(0, "OTHERS|ER_DUP_ENTRY")) {
			throw SqlError.unsupported("EXCEPTION WHEN " + condition.sql());
		}
		return "DECLARE EXIT HANDLER FOR " + (condition.is(0, "OTHERS") ? "SQLEXCEPTION" : "1062") + " BEGIN "
				+ statements() + "END; ";
	}

	private String statements() {
		if (++this.depth > MAX_DEPTH) {
			throw SqlError.unsupported("a routine whose blocks nest " + MAX_DEPTH + " deep");
		}
		StringBuilder statements = new StringBuilder();
		while (!this.nodes.is(this.position, AFTER_STATEMENTS)) {
			if (this.nodes.is(this.position, "BEGIN|DECLARE|IF|WHILE|FOR|LOOP")) {
				statements.append(compound());
				expect(";");
			}
			else {
				statements.append(simple(until(";")));
			}
			statements.append("; ");
		}
		this.depth--;
		return statements.toString();
	}

	private String compound() {
		if (accept("IF")) {
			return branches();
		}
		if (accept("WHILE")) {
			return loop("WHILE " + expression(until("LOOP")) + " DO", "WHILE");
		}
		if (accept("FOR")) {
			SqlNodes range = until("LOOP");
			if (!range.has("..") || range.has("REVERSE|BY")) {
				throw SqlError.unsupported("a FOR loop over anything but a rising range of numbers");
			}
			int dots = range.find(0, "..");
			return loop("FOR " + range.sql(0, 2) + " " + expression(range.range(2, dots)) + " .. "
					+ expression(range.from(dots + 1)) + " DO", "FOR");
		}
		return accept("LOOP") ? loop("LOOP", "LOOP") : block();
	}

	private String branches() {
		StringBuilder sql = new StringBuilder("IF " + expression(until("THEN")) + " THEN " + statements());
		while (accept("ELSIF|ELSEIF")) {
			sql.append("ELSEIF " + expression(until("THEN")) + " THEN " + statements());
		}
		sql.append(accept("ELSE") ? "ELSE " + statements() : "");
		expect("END");
		expect("IF");
		return sql + "END IF";
	}

	private String loop(String head, String kind) {
		this.loops++;
		String sql = loopLabel() + ": " + head + " " + statements() + "END " + kind;
		this.loops--;
		expect("END");
		expect("LOOP");
		return sql;
	}

	private String simple(SqlNodes line) {
		if (line.is(1, "=|:=")) {
			return "SET " + line.at(0).sql() + " = " + expression(line.from(2));
		}
		if (line.is(0, "RETURN")) {
			return returning(expression(line.from(1)));
		}
		if (line.is(0, "EXIT|CONTINUE") && (line.size() == 1 || line.is(1, "WHEN"))) {
			String jump = (line.is(0, "EXIT") ? "LEAVE " : "ITERATE ") + loopLabel();
			return (line.size() != 1) ? "IF " + expression(line.from(2)) + " THEN " + jump + "; END IF" : jump;
		}
		if (line.is(0, "RAISE")) {
			return (line.size() != 1) ? "BEGIN DECLARE memsql_message TEXT DEFAULT " + expression(line.last().content())
					+ "; SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = memsql_message; END" : "RESIGNAL";
		}
		return (line.isEmpty() || line.is(0, "NULL")) ? ClientStatement.NO_OP : sql(line);
	}

	private String returning(String value) {
		if (!this.procedure) {
			return "RETURN " + value;
		}
		if (this.returnType == null) {
			return "LEAVE " + BODY_LABEL;
		}
		return "BEGIN DECLARE memsql_result " + this.returnType + " DEFAULT " + value + "; SET "
				+ RoutineStatements.RESULT + " = memsql_result; LEAVE " + BODY_LABEL + "; END";
	}

	private String sql(SqlNodes line) {
		if (line.is(0, "SELECT") && !line.has("INTO")) {
			throw SqlError.unsupported("a routine's SELECT with neither ECHO nor INTO");
		}
		String opening = line.at(0).key() + " " + line.at(1).key();
		ClientStatement part = this.statement.part(line);
		StatementTranslator.translate(part);
		if (part.plan.needsFront()) {
			throw SqlError.unsupported("this " + opening.strip() + " statement inside a routine");
		}
		return line.sql();
	}

	private String expression(SqlNodes expression) {
		ExpressionRules.rewrite(this.statement, expression);
		return expression.sql();
	}

	private String loopLabel() {
		return "memsql_loop" + this.loops;
	}

	/**
	 * Take the nodes up to a word, and the word. A {@code CASE} has its own {@code THEN}.
	 */
	private SqlNodes until(String word) {
		int start = this.position;
		while (this.position < this.nodes.size() && !this.nodes.is(this.position, word)) {
			this.position = Math.max(this.position + 1,
					this.nodes.is(this.position, "CASE") ? Operands.end(this.nodes, this.position) : 0);
		}
		SqlNodes taken = this.nodes.range(start, this.position);
		expect(word);
		return taken;
	}

	private boolean accept(String word) {
		boolean present = this.nodes.is(this.position, word);
		this.position += present ? 1 : 0;
		return present;
	}

	private void expect(String word) {
		if (!accept(word)) {
			throw SqlError.syntax(word + " in the routine's body");
		}
	}

}
