package io.github.s2spring.test.dataapi;

import java.sql.SQLException;

/**
 * Ends a request with a status and a plain-text body.
 */
final class Refusal extends Exception {

	private static final long serialVersionUID = 1L;

	final int status;

	Refusal(int status, String body) {
		super(body);
		this.status = status;
	}

	static Refusal of(SQLException ex) {
		int status = switch (ex.getErrorCode()) {
			case 1045 -> 401;
			case 1044, 1142, 1143, 1227 -> 403;
			case 0 -> 500;
			default -> 400;
		};
		// With no SQLState, the harder of the two forms for a client
		return new Refusal(status, "Error " + ex.getErrorCode() + ": " + ex.getMessage());
	}

}
