package io.github.s2spring.management;

/**
 * Nothing has the given ID, name or path.
 */
public final class ResourceNotFoundException extends ManagementException {

	private static final long serialVersionUID = 1L;

	ResourceNotFoundException(String message, int status) {
		super(message, status, null);
	}

}
