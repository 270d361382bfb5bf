package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.github.s2spring.test.internal.syntax.Node;

/**
 * The rules for whole statements. The first whose pattern matches a statement's opening
 * words translates it; {@link Expressions} has the rules for what can appear anywhere.
 */
final class Translator {

	private static final int OPENING_WORDS = 12;

	private static final String CREATE = "CREATE (OR REPLACE )?";

	/**
	 * The words of a definer or a view's options, which come before the kind of object.
	 */
	private static final String OPTIONS = "((DEFINER|ALGORITHM|SQL|SCHEMA_BINDING) (\\S+ ){1,9}?)?";

	// @formatter:off
	private static final List<Rule> RULES = List.of(
			rule("SELECT|\\(", Statement::rewriteExpressions),
			rule("INSERT|REPLACE|LOAD DATA", Writes::insert),
			rule("UPDATE|DELETE", Writes::change),
			rule("WITH", Writes::with),
			rule(CREATE + "((ROWSTORE|COLUMNSTORE|REFERENCE|GLOBAL|TEMPORARY) )*TABLE", CreateTable::translate),
			rule("ALTER ((ONLINE|OFFLINE|IGNORE) )*TABLE", AlterTable::translate),
			rule(CREATE + "((UNIQUE|FULLTEXT|VECTOR|MULTI VALUE) )?INDEX", AlterTable::createIndex),
			rule("DROP ((GLOBAL )?TEMPORARY )?(TABLES?|VIEW)", SchemaStatements::dropTables),
			rule("RENAME TABLES?", SchemaStatements::renameTables),
			rule("(" + CREATE + "|ALTER )" + OPTIONS + "VIEW", SchemaStatements::createView),
			rule(CREATE + "(DATABASE|SCHEMA)", SchemaStatements::createDatabase),
			rule("DROP (DATABASE|SCHEMA)", SchemaStatements::dropDatabase),
			rule("USE", SchemaStatements::use),
			rule("OPTIMIZE TABLE", SchemaStatements::optimize),
			rule(CREATE + "(AGGREGATOR )?PIPELINE", Pipelines::create),
			rule("(START|STOP) (ALL )?PIPELINES?", Pipelines::run),
			rule("ALTER PIPELINE", Pipelines::alter),
			rule("DROP PIPELINE", Pipelines::dropPipeline),
			rule("(TEST|PROFILE|INFER|CREATE INFERRED) PIPELINE|ALTER LINK", Translator::refuse),
			rule(CREATE + "LINK", Pipelines::createLink),
			rule("DROP LINK", Pipelines::dropLink),
			rule("CREATE (MATERIALIZED )?RESULT TABLE", ResultTables::create),
			rule("DROP RESULT TABLE", ResultTables::drop),
			rule(CREATE + "EXTERNAL FUNCTION|(BACKUP|RESTORE|ATTACH|DETACH) DATABASE", Translator::refuse),
			rule(CREATE + "(TEMPORARY )?" + OPTIONS + "(PROCEDURE|FUNCTION)", Routines::create),
			rule(CREATE + "AGGREGATE(?! FUNCTION)", Routines::createAggregate),
			rule("DROP (AGGREGATE|FUNCTION|PROCEDURE)", Routines::drop),
			rule("ECHO", Routines::echo),
			rule("SAVEPOINT|RELEASE SAVEPOINT|ROLLBACK (WORK )?TO", Restrictions::savepoint),
			rule("(START|SET( SESSION| GLOBAL| LOCAL)?) TRANSACTION", Restrictions::transaction),
			rule("XA", Restrictions::xa),
			rule(CREATE + OPTIONS + "TRIGGER", Restrictions::trigger),
			rule("SET(?! PASSWORD| STATEMENT)", Variables::set),
			rule("SHOW|DESC|DESCRIBE", Shows::translate),
			rule("KILL", ResultTables::kill),
			rule("CALL|DO|EXPLAIN|VALUES|SET STATEMENT", Statement::rewriteExpressions));
	// @formatter:on

	private Translator() {
	}

	static void translate(Statement statement) {
		StringBuilder opening = new StringBuilder();
		for (Node node : statement.nodes.range(0, OPENING_WORDS).list()) {
			opening.append(node.isGroup() ? "(" : node.key().isEmpty() ? "?" : node.key()).append(' ');
		}
		for (Rule rule : RULES) {
			if (rule.opening().matcher(opening).lookingAt()) {
				rule.action().accept(statement);
				return;
			}
		}
	}

	private static void refuse(Statement statement) {
		int kind = statement.nodes.find(1, "PIPELINE|LINK|FUNCTION|DATABASE");
		throw SqlError.unsupported(
				statement.nodes.range(0, kind + 1).list().stream().map(Node::key).collect(Collectors.joining(" ")));
	}

	private static Rule rule(String opening, Consumer<Statement> action) {
		return new Rule(Pattern.compile("(?:" + opening + ") "), action);
	}

	private record Rule(Pattern opening, Consumer<Statement> action) {

	}

}
