package io.github.s2spring.functions;

import org.springframework.http.HttpStatus;

/**
 * Fails one request, with the status and text that the caller is told.
 */
final class RequestException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final HttpStatus status;

	/**
	 * Fails with 500, which the protocol also prescribes for a batch that cannot be
	 * decoded.
	 */
	RequestException(String message) {
		this(HttpStatus.INTERNAL_SERVER_ERROR, message);
	}

	RequestException(HttpStatus status, String message) {
		super(message);
		this.status = status;
	}

	static RequestException tooLarge(int limit) {
		return new RequestException(HttpStatus.CONTENT_TOO_LARGE, "The batch" + overLimit(limit));
	}

	static RequestException answerTooLarge(int limit) {
		return new RequestException("The answer" + overLimit(limit));
	}

	static RequestException cancelled() {
		return new RequestException(HttpStatus.SERVICE_UNAVAILABLE, "CancelledError: Function call was cancelled");
	}

	private static String overLimit(int limit) {
		return " is larger than " + limit + " bytes; raise singlestoredb.ext-func.max-batch-size";
	}

	HttpStatus status() {
		return this.status;
	}

	String text() {
		return String.valueOf(getMessage());
	}

}
