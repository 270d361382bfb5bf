package io.github.s2spring.fusion.grammar;

/**
 * The kinds of value that a statement can hold, written out or bound to {@code ?}.
 */
enum LiteralType {

	STRING("a string"), INTEGER("an integer"), NUMBER("a number"), JSON("a JSON object"), NAME("a name"),
	REST("the rest of the statement");

	private final String description;

	LiteralType(String description) {
		this.description = description;
	}

	String description() {
		return this.description;
	}

}
