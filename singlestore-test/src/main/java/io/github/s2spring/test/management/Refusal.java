package io.github.s2spring.test.management;

/**
 * An error reply. To a test that sets the emulator up wrongly, it is an illegal argument.
 */
final class Refusal extends IllegalArgumentException {

	private static final long serialVersionUID = 1L;

	private final int status;

	Refusal(int status, String text) {
		super(text);
		this.status = status;
	}

	static Refusal notFound(String what) {
		return new Refusal(404, what + " not found");
	}

	static void require(boolean condition, String text) {
		if (!condition) {
			throw new Refusal(400, text);
		}
	}

	int status() {
		return this.status;
	}

}
