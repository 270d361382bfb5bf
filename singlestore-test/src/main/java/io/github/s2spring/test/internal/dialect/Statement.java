package io.github.s2spring.test.internal.dialect;

import io.github.s2spring.test.internal.syntax.Nodes;

/**
 * A statement while it is translated.
 */
final class Statement {

	/** A statement that succeeds and does nothing. */
	static final String NO_OP = "DO 0";

	final Session session;

	final Cluster cluster;

	final Nodes nodes;

	final Scope scope;

	final Types types;

	final Plan plan;

	final boolean prepared;

	private final String text;

	Statement(Session session, String text, Nodes nodes, boolean prepared) {
		this.session = session;
		this.cluster = session.cluster;
		this.text = text;
		this.nodes = nodes;
		this.prepared = prepared;
		this.scope = ScopeReader.read(session, nodes);
		this.types = new Types(session, this.scope, this::source);
		this.plan = new Plan(this.types);
	}

	/**
	 * Return a statement for a part of this one, such as a line of a procedure.
	 */
	Statement part(Nodes part) {
		return new Statement(this.session, this.text, part, this.prepared);
	}

	Name name(int index) {
		return this.session.name(this.nodes, index);
	}

	/**
	 * Return what the client wrote for some nodes.
	 */
	String source(Nodes part) {
		return this.text.substring(part.at(0).start(), Math.max(part.at(0).start(), part.last().end()));
	}

	void rewriteExpressions() {
		Expressions.rewrite(this, this.nodes);
	}

	/**
	 * Let the front alone carry out the statement.
	 */
	void answer(Runnable action) {
		this.nodes.replaceAll(NO_OP);
		this.plan.first(action);
	}

}
