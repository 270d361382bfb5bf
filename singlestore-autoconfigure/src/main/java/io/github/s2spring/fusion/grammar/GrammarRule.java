package io.github.s2spring.fusion.grammar;

/**
 * A compiled rule.
 *
 * @param index its place among the grammar's rules
 * @param key its name without leading underscores
 */
record GrammarRule(int index, String name, String key, GrammarElement body, Shape shape) {

	GrammarRule(int index, String name, GrammarElement body, Shape shape) {
		this(index, name, withoutLeadingUnderscores(name), body, shape);
	}

	boolean hasDefault() {
		return this.shape != Shape.STATEMENT && !this.name.startsWith("_") && !this.name.endsWith("_");
	}

	private static String withoutLeadingUnderscores(String name) {
		int start = 0;
		while (name.charAt(start) == '_') {
			start++;
		}
		return name.substring(start);
	}

	/**
	 * What decides a rule's value and default.
	 */
	enum Shape {

		PLAIN, LIST, FLAG, ORDER_BY, LIMIT, STATEMENT

	}

}
