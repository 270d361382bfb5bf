package io.github.s2spring.test.internal.syntax;

import io.github.s2spring.test.internal.syntax.SqlNode.Kind;

/**
 * Finds the operand beside an operator that binds more tightly than any other: a literal,
 * a name, a call, a {@code CASE} or something in parentheses.
 */
public final class Operands {

	/** Words that can stand before a parenthesis without being a function's name. */
	private static final String KEYWORDS = "SELECT|DISTINCT|DISTINCTROW|ALL|FROM|WHERE|HAVING|ON|BY|AND|OR|XOR|NOT|IN|IS"
			+ "|LIKE|RLIKE|REGEXP|BETWEEN|CASE|WHEN|THEN|ELSE|SET|AS|RETURN|DIV|BINARY|INTERVAL|LIMIT|OFFSET|DO|JOIN"
			+ "|UNION|USING|DEFAULT|COLLATE|ESCAPE|INTO|SQL_NO_CACHE|SQL_CALC_FOUND_ROWS|STRAIGHT_JOIN";

	/** Words before a name that is being defined or is a table's, and so is no call. */
	private static final String BEFORE_NAMES = ".|TABLE|INTO|KEY|INDEX|UNIQUE|FUNCTION|PROCEDURE|CALL|EXISTS|REFERENCES"
			+ "|VIEW|INSERT|REPLACE|IGNORE|WITH|RECURSIVE";

	private Operands() {
	}

	public static boolean isCall(SqlNodes nodes, int index) {
		return nodes.at(index + 1).isGroup() && !nodes.is(index - 1, BEFORE_NAMES)
				&& !(nodes.is(index + 2, "AS") && nodes.at(index + 3).isSubquery());
	}

	/**
	 * Return whether an expression can end with a node.
	 */
	public static boolean endsOperand(SqlNode node) {
		return node.isPresent() && node.kind() != Kind.SYMBOL && !node.is(KEYWORDS);
	}

	/**
	 * Return where the operand that ends before an index starts, or that same index if
	 * there is none.
	 */
	public static int start(SqlNodes nodes, int end) {
		int last = end - 1;
		SqlNode node = nodes.at(last);
		if (!endsOperand(node)) {
			return end;
		}
		if (nodes.is(last - 1, "OVER|COLLATE")) {
			return start(nodes, last - 1);
		}
		if (node.is("END") && startOfCase(nodes, last) >= 0) {
			return startOfCase(nodes, last);
		}
		if (node.kind() == Kind.NUMBER) {
			return (nodes.is(last - 1, "-|+") && !endsOperand(nodes.at(last - 2))) ? last - 1 : last;
		}
		boolean named = node.isGroup() ? isFunctionName(nodes.at(last - 1)) : introduces(nodes.at(last - 1), node);
		int start = named ? last - 1 : last;
		while (nodes.is(start - 1, ".") && nodes.at(start - 2).isName()) {
			start -= 2;
		}
		return introduces(nodes.at(start - 1), nodes.at(start)) ? start - 1 : start;
	}

	/**
	 * Return where the operand that starts at an index ends, or that same index if there
	 * is none.
	 */
	public static int end(SqlNodes nodes, int start) {
		int last = start;
		while (introduces(nodes.at(last), nodes.at(last + 1))) {
			last++;
		}
		if (nodes.is(start, "CASE")) {
			while (last < nodes.size() && !(nodes.is(last, "END") && startOfCase(nodes, last) == start)) {
				last++;
			}
		}
		if (!endsOperand(nodes.at(last))) {
			return start;
		}
		int end = nodes.at(last).isName() ? nodes.endOfName(last) : last + 1;
		end += (isFunctionName(nodes.at(end - 1)) && nodes.at(end).isGroup()) ? 1 : 0;
		return nodes.is(end, "OVER") ? end + 2 : end;
	}

	private static boolean isFunctionName(SqlNode node) {
		return node.isName() && !node.is(KEYWORDS);
	}

	/**
	 * Return whether a word is part of the literal after it, as in {@code _binary '…'}.
	 */
	private static boolean introduces(SqlNode word, SqlNode literal) {
		if (word.is("_BINARY|_UTF8|_UTF8MB3|_UTF8MB4|_LATIN1|_ASCII")) {
			return literal.isString() || literal.is("X") || literal.key().startsWith("0X");
		}
		return literal.isString()
				&& (word.is("DATE|TIME|TIMESTAMP") || (word.is("X|B|N") && literal.leading().isEmpty()));
	}

	private static int startOfCase(SqlNodes nodes, int end) {
		int depth = 0;
		for (int i = end; i >= 0; i--) {
			depth += (nodes.is(i, "END") ? 1 : 0) - (nodes.is(i, "CASE") ? 1 : 0);
			if (depth == 0) {
				return i;
			}
		}
		return -1;
	}

}
