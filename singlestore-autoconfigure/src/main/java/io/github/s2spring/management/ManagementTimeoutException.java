package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * A wait ran out of time, or the server stayed silent for longer than the connect or read
 * timeout.
 */
public final class ManagementTimeoutException extends ManagementException {

	private static final long serialVersionUID = 1L;

	ManagementTimeoutException(String message, @Nullable Throwable cause) {
		super(message, 0, cause);
	}

}
