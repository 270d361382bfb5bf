package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * A request that is not safe to repeat, such as a creation, got no usable answer. It may
 * have taken effect, so look before trying again.
 */
public final class OutcomeUnknownException extends ManagementException {

	private static final long serialVersionUID = 1L;

	OutcomeUnknownException(String message, int status, @Nullable Throwable cause) {
		super(message, status, cause);
	}

}
