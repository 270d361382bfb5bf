package io.github.s2spring.management;

/**
 * The server accepted a call, but its reply cannot be used. The message is the end of a
 * sentence that starts with "The reply", such as "is null".
 */
final class UnusableReplyException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	UnusableReplyException(String message) {
		super(message);
	}

}
