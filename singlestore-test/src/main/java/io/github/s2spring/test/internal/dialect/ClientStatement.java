package io.github.s2spring.test.internal.dialect;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * A statement while it is translated.
 */
final class ClientStatement {

	/** A statement that succeeds and does nothing. */
	static final String NO_OP = "DO 0";

	final ClientSession session;

	final ServerState cluster;

	final SqlNodes nodes;

	final QueryScope scope;

	final TypeInference types;

	final StatementPlan plan;

	final boolean prepared;

	private final String text;

	ClientStatement(ClientSession session, String text, SqlNodes nodes, boolean prepared) {
		this.session = session;
		this.cluster = session.cluster;
		this.text = text;
		this.nodes = nodes;
		this.prepared = prepared;
		this.scope = QueryScopeReader.read(session, nodes);
		this.types = new TypeInference(session, this.scope, this::source);
		this.plan = new StatementPlan(this.types);
	}

	/**
	 * Return a statement for a part of this one, such as a line of a procedure.
	 */
	ClientStatement part(SqlNodes part) {
		return new ClientStatement(this.session, this.text, part, this.prepared);
	}

	QualifiedName name(int index) {
		return this.session.name(this.nodes, index);
	}

	/**
	 * Return what the client wrote for some nodes.
	 */
	String source(SqlNodes part) {
		return this.text.substring(part.at(0).start(), Math.max(part.at(0).start(), part.last().end()));
	}

	void rewriteExpressions() {
		ExpressionRules.rewrite(this, this.nodes);
	}

	/**
	 * Let the front alone carry out the statement.
	 */
	void answer(Runnable action) {
		this.nodes.replaceAll(NO_OP);
		this.plan.first(action);
	}

}
