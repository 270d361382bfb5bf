package io.github.s2spring.management;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;

import org.jspecify.annotations.Nullable;

/**
 * A failed call of the {@link ManagementClient}. The message holds no token, request body
 * or download URL. After an interruption, the thread's interrupt flag is still set.
 */
public class ManagementException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final int status;

	/**
	 * Create an exception that has no HTTP status and no cause.
	 */
	public ManagementException(String message) {
		this(message, 0, null);
	}

	ManagementException(String message, int status, @Nullable Throwable cause) {
		super(message, cause);
		this.status = status;
	}

	/**
	 * Return the HTTP status, if the server refused the call.
	 */
	public OptionalInt status() {
		return (this.status != 0) ? OptionalInt.of(this.status) : OptionalInt.empty();
	}

	static int statusOf(RuntimeException failure) {
		return (failure instanceof ManagementException refusal) ? refusal.status : 0;
	}

	static ManagementException interrupted(Object activity) {
		Thread.currentThread().interrupt();
		return new ManagementException("Interrupted: " + activity, 0, new InterruptedException());
	}

	static ManagementException local(String action, Path path, IOException cause) {
		if (Thread.currentThread().isInterrupted()) {
			return interrupted(action + " " + path);
		}
		return new ManagementException("Failed " + action + " " + path + ": " + cause, 0, cause);
	}

}
