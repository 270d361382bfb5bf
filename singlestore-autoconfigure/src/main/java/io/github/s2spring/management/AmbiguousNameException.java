package io.github.s2spring.management;

import java.util.List;

/**
 * Several resources fit where one was needed.
 */
public final class AmbiguousNameException extends ManagementException {

	private static final long serialVersionUID = 1L;

	private final String[] ids;

	AmbiguousNameException(String message, List<String> ids) {
		super(message);
		this.ids = ids.toArray(String[]::new);
	}

	/**
	 * Return the IDs of the candidates.
	 */
	public List<String> ids() {
		return List.of(this.ids);
	}

}
