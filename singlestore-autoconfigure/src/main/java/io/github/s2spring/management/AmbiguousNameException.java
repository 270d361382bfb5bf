package io.github.s2spring.management;

import java.util.List;

/**
 * A look-up that needs one resource found several. Choose one of {@link #ids()}.
 */
public final class AmbiguousNameException extends ManagementException {

	private static final long serialVersionUID = 1L;

	private final String[] ids;

	AmbiguousNameException(String message, List<String> ids) {
		super(message);
		this.ids = ids.toArray(String[]::new);
	}

	/**
	 * Return the IDs of the candidates. For a cluster region, each is its provider and
	 * code.
	 */
	public List<String> ids() {
		return List.of(this.ids);
	}

}
