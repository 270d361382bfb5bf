package io.github.s2spring.test.internal.dialect;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.github.s2spring.test.internal.syntax.SqlNode;

/**
 * The rules for whole statements. The first whose pattern matches a statement's opening
 * words translates it; {@link ExpressionRules} has the rules for what can appear
 * anywhere.
 */
final class StatementTranslator {

	private static final int OPENING_WORDS = 12;

	private static final String CREATE = "CREATE (OR REPLACE )?";

	/**
	 * The words of a definer or a view's options, which come before the kind of object.
	 */
	private static final String OPTIONS = "((DEFINER|ALGORITHM|SQL|SCHEMA_BINDING) (\\S+ ){1,9}?)?";

	// @formatter:off
	private static final List<Rule> RULES = List.of(
			rule("SELECT|\\(", ClientStatement::rewriteExpressions),
			rule("INSERT|REPLACE|LOAD DATA", WriteStatements::insert),
			rule("UPDATE|DELETE", WriteStatements::change),
			rule("WITH", WriteStatements::with),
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
			rule(CREATE + "(AGGREGATOR )?PIPELINE", PipelineRules::create),
			rule("(START|STOP) (ALL )?PIPELINES?", PipelineRules::run),
			rule("ALTER PIPELINE", PipelineRules::alter),
			rule("DROP PIPELINE", PipelineRules::dropPipeline),
			rule("(TEST|PROFILE|INFER|CREATE INFERRED) PIPELINE|ALTER LINK", StatementTranslator::refuse),
			rule(CREATE + "LINK", PipelineRules::createLink),
			rule("DROP LINK", PipelineRules::dropLink),
			rule("CREATE (MATERIALIZED )?RESULT TABLE", ResultTableStatements::create),
			rule("DROP RESULT TABLE", ResultTableStatements::drop),
			rule(CREATE + "EXTERNAL FUNCTION|(BACKUP|RESTORE|ATTACH|DETACH) DATABASE", StatementTranslator::refuse),
			rule(CREATE + "(TEMPORARY )?" + OPTIONS + "(PROCEDURE|FUNCTION)", RoutineStatements::create),
			rule(CREATE + "AGGREGATE(?! FUNCTION)", RoutineStatements::createAggregate),
			rule("DROP (AGGREGATE|FUNCTION|PROCEDURE)", RoutineStatements::drop),
			rule("ECHO", RoutineStatements::echo),
			rule("SAVEPOINT|RELEASE SAVEPOINT|ROLLBACK (WORK )?TO", DialectRestrictions::savepoint),
			rule("(START|SET( SESSION| GLOBAL| LOCAL)?) TRANSACTION", DialectRestrictions::transaction),
			rule("XA", DialectRestrictions::xa),
			rule(CREATE + OPTIONS + "TRIGGER", DialectRestrictions::trigger),
			rule("SET(?! PASSWORD| STATEMENT)", SystemVariables::set),
			rule("SHOW|DESC|DESCRIBE", ShowStatements::translate),
			rule("KILL", ResultTableStatements::kill),
			rule("CALL|DO|EXPLAIN|VALUES|SET STATEMENT", ClientStatement::rewriteExpressions));
	// @formatter:on

	private StatementTranslator() {
	}

	static void translate(ClientStatement statement) {
		StringBuilder opening = new StringBuilder();
		for (SqlNode node : statement.nodes.range(0, OPENING_WORDS).list()) {
			opening.append(node.isGroup() ? "(" : node.key().isEmpty() ? "?" : node.key()).append(' ');
		}
		for (Rule rule : RULES) {
			if (rule.opening().matcher(opening).lookingAt()) {
				rule.action().accept(statement);
				return;
			}
		}
	}

	private static void refuse(ClientStatement statement) {
		int kind = statement.nodes.find(1, "PIPELINE|LINK|FUNCTION|DATABASE");
		throw SqlError.unsupported(
				statement.nodes.range(0, kind + 1).list().stream().map(SqlNode::key).collect(Collectors.joining(" ")));
	}

	private static Rule rule(String opening, Consumer<ClientStatement> action) {
		return new Rule(Pattern.compile("(?:" + opening + ") "), action);
	}

	private record Rule(Pattern opening, Consumer<ClientStatement> action) {

	}

}
