package io.github.s2spring.test.dataapi;

import java.sql.SQLException;

/**
 * Ends a request with a status and a plain-text body.
 */
final class ErrorReplyException extends Exception {

	private static final long serialVersionUID = 1L;

	final int status;

	ErrorReplyException(int status, String body) {
		super(body);
		this.status = status;
	}

	static ErrorReplyException of(SQLException ex) {
		int status = switch (ex.getErrorCode()) {
			case 1045 -> 401;
			case 1044, 1142, 1143, 1227 -> 403;
			case 0 -> 500;
			default -> 400;
		};
		// An error may come with or without its SQLState. Leaving it out is the harder
		// test of a client.
		return new ErrorReplyException(status, "Error " + ex.getErrorCode() + ": " + ex.getMessage());
	}

}
