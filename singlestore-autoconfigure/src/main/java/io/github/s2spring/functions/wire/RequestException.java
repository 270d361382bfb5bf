package io.github.s2spring.functions.wire;

import org.springframework.http.HttpStatus;

/**
 * Fails one request. It carries the status and the text of the response.
 */
public final class RequestException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private static final int MAX_TEXT_LENGTH = 16 * 1024;

	private final HttpStatus status;

	/**
	 * Fails with 500, which the protocol also prescribes for a batch that cannot be
	 * decoded.
	 */
	public RequestException(String message) {
		this(HttpStatus.INTERNAL_SERVER_ERROR, message);
	}

	public RequestException(HttpStatus status, String message) {
		super(shorten(message));
		this.status = status;
	}

	/**
	 * Limits the length, because a function's exception may quote an argument of any
	 * size.
	 */
	private static String shorten(String message) {
		if (message.length() <= MAX_TEXT_LENGTH) {
			return message;
		}
		boolean splitsPair = Character.isLowSurrogate(message.charAt(MAX_TEXT_LENGTH));
		return message.substring(0, splitsPair ? MAX_TEXT_LENGTH - 1 : MAX_TEXT_LENGTH) + "...";
	}

	public static RequestException tooLarge(int limit) {
		return new RequestException(HttpStatus.CONTENT_TOO_LARGE, "The batch" + overLimit(limit));
	}

	static RequestException answerTooLarge(int limit) {
		return new RequestException("The answer" + overLimit(limit));
	}

	public static RequestException overBudget(long capacity) {
		return new RequestException(HttpStatus.CONTENT_TOO_LARGE,
				"The batch and its answer do not fit in the " + capacity + " bytes of memory that batches may use; "
						+ "send fewer rows at once, or raise the heap size or singlestoredb.ext-func.max-memory");
	}

	static RequestException memoryInUse() {
		return new RequestException(HttpStatus.SERVICE_UNAVAILABLE, "Other batches hold the memory that this one "
				+ "needs; try again, or raise the heap size or singlestoredb.ext-func.max-memory");
	}

	public static RequestException heapFull() {
		return new RequestException(HttpStatus.SERVICE_UNAVAILABLE,
				"The heap has no room for the batch; raise its size, or lower singlestoredb.ext-func.max-memory");
	}

	public static RequestException cancelled() {
		return new RequestException(HttpStatus.SERVICE_UNAVAILABLE, "CancelledError: Function call was cancelled");
	}

	private static String overLimit(int limit) {
		return " is larger than " + limit + " bytes; raise singlestoredb.ext-func.max-batch-size";
	}

	public HttpStatus status() {
		return this.status;
	}

	public String text() {
		return String.valueOf(getMessage());
	}

}
