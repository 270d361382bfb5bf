package io.github.s2spring.test.internal.syntax;

/**
 * Tells a semicolon that ends a statement from one inside a routine's body.
 */
final class RoutineBlocks {

	private static final String ROUTINES = "PROCEDURE|FUNCTION|TRIGGER|EVENT|PACKAGE";

	private static final String OTHER_OBJECTS = "TABLE|VIEW|INDEX|PIPELINE|LINK|DATABASE|USER";

	private static final String CONTROL = "IF|CASE|LOOP|WHILE|REPEAT|FOR";

	private RoutineBlocks() {
	}

	/**
	 * Return whether the nodes before a semicolon are a whole statement. When in doubt
	 * they are not: the engine then gets the rest of the text, and splits it itself.
	 */
	static boolean areClosed(SqlNodes nodes) {
		boolean routine = nodes.is(0, "CREATE|ALTER") && nodes.find(1, ROUTINES) < nodes.find(1, OTHER_OBJECTS);
		boolean compound = nodes.is(0, CONTROL + "|DECLARE") || nodes.is(0, "BEGIN", "NOT") || nodes.is(1, ":")
				|| nodes.is(0, "DO", "BEGIN|DECLARE");
		if (!routine && !compound) {
			return true;
		}
		int depth = 0;
		int begin = nodes.find(0, "BEGIN");
		for (int i = begin; i < nodes.size(); i++) {
			depth += (opens(nodes, i) ? 1 : 0) - (closes(nodes, i) ? 1 : 0);
		}
		SqlNodes outside = nodes.range(0, begin);
		boolean unenclosed = outside.find(0, "THEN|DO|LOOP|REPEAT") < outside.find(0, "RETURN") && !outside.is(0, "DO")
				&& !outside.last().is("DO");
		return depth <= 0 && !unenclosed && (begin < nodes.size() || !nodes.has("DECLARE"));
	}

	/**
	 * {@code BEGIN} and {@code END} are not reserved words, so each can also name a
	 * column.
	 */
	private static boolean opens(SqlNodes nodes, int index) {
		SqlNode next = nodes.at(index + 1);
		return nodes.is(index, "BEGIN") && !nodes.is(index - 1, ".|,|SELECT|BY|=") && !next.is("FROM|AS|WORK")
				&& (next.isName() || next.isGroup() || next.is("<<"));
	}

	private static boolean closes(SqlNodes nodes, int index) {
		return nodes.is(index - 1, ";|BEGIN|ATOMIC", "END") && !nodes.is(index + 1, CONTROL);
	}

}
