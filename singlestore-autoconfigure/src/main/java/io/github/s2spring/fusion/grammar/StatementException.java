package io.github.s2spring.fusion.grammar;

import io.github.s2spring.Internal;

/**
 * A routed statement that is refused. The message repeats none of its values.
 */
@Internal
public final class StatementException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final Reason reason;

	StatementException(Reason reason, String message) {
		super(message);
		this.reason = reason;
	}

	public Reason reason() {
		return this.reason;
	}

	/**
	 * Why a statement was refused.
	 */
	public enum Reason {

		SYNTAX, BINDING, LIMIT

	}

}
