package io.github.s2spring.fusion.grammar;

import io.github.s2spring.Internal;

/**
 * A grammar that cannot be compiled.
 */
@Internal
public final class GrammarException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final int line;

	GrammarException(int line, String problem) {
		super(problem);
		this.line = line;
	}

	/**
	 * The line of the grammar text that is at fault, counted from 1.
	 */
	public int line() {
		return this.line;
	}

}
