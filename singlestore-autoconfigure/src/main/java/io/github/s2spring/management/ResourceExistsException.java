package io.github.s2spring.management;

/**
 * The target of a transfer or rename is taken, so nothing was changed.
 */
public final class ResourceExistsException extends ManagementException {

	private static final long serialVersionUID = 1L;

	ResourceExistsException(String message) {
		super(message);
	}

	static ResourceExistsException notOverwritten(Object target) {
		return new ResourceExistsException(target + " already exists. Choose another name, or ask to overwrite it");
	}

}
