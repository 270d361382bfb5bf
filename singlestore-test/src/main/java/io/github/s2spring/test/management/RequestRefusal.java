package io.github.s2spring.test.management;

/**
 * Ends a request with an error reply. It is an {@link IllegalArgumentException} because
 * the same checks also reach a test that sets the emulator up wrongly.
 */
final class RequestRefusal extends IllegalArgumentException {

	private static final long serialVersionUID = 1L;

	private final int status;

	RequestRefusal(int status, String text) {
		super(text);
		this.status = status;
	}

	static RequestRefusal notFound(String what) {
		return new RequestRefusal(404, what + " not found");
	}

	static void require(boolean condition, String text) {
		if (!condition) {
			throw new RequestRefusal(400, text);
		}
	}

	int status() {
		return this.status;
	}

}
