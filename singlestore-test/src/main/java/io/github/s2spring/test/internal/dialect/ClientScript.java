package io.github.s2spring.test.internal.dialect;

import java.util.regex.Pattern;

import io.github.s2spring.test.internal.syntax.PlaceholderNumbering;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.syntax.SqlTokenizer;

/**
 * The statements in the text that a client sent. Each is read only when its turn comes,
 * as an earlier one can change the SQL mode.
 */
public final class ClientScript {

	private static final Pattern NOTHING = Pattern.compile("[\\s;]*+");

	private final ClientSession session;

	private final String text;

	private final boolean multiStatements;

	private final boolean prepared;

	private int position;

	ClientScript(ClientSession session, String text, boolean multiStatements, boolean prepared) {
		this.session = session;
		this.text = text;
		this.multiStatements = multiStatements;
		this.prepared = prepared;
	}

	public boolean hasNext() {
		return this.position < this.text.length();
	}

	public StatementPlan next() {
		int start = this.position;
		SqlTokenizer tokenizer = this.session.tokenizer(this.text, start);
		SqlNodes nodes = tokenizer.statement();
		boolean last = !this.multiStatements || tokenizer.isMalformed()
				|| NOTHING.matcher(this.text).region(tokenizer.position(), this.text.length()).matches();
		this.position = last ? this.text.length() : tokenizer.position();
		if (nodes.isEmpty() || tokenizer.isMalformed()) {
			return this.session.unchanged(this.text.substring(start, this.position));
		}
		String before = this.text.substring(start, nodes.at(0).start());
		String after = this.text.substring(nodes.last().end(), this.position);
		ClientStatement statement = new ClientStatement(this.session, this.text, nodes, this.prepared);
		StatementTranslator.translate(statement);
		String sql = PlaceholderNumbering.restore(nodes.sql(), tokenizer.placeholders());
		if (sql == null) {
			throw SqlError.unsupported("a ? at this place in a server-side prepared statement");
		}
		return statement.plan.sending(before + sql + after);
	}

}
