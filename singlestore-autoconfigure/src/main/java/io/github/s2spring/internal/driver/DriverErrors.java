package io.github.s2spring.internal.driver;

import java.sql.SQLException;

/**
 * Recognises the failures to connect for which the drivers have no error code.
 */
public final class DriverErrors {

	private static final String VENDOR_CLIENT = "com.singlestore.jdbc.client.impl.StandardClient";

	private DriverErrors() {
	}

	/**
	 * Only the text tells this failure apart. Its SQLState also stands for failures after
	 * the TLS handshake, which must not lead to a retry in plain text. If a driver
	 * changes the wording, the connection fails instead of falling back.
	 */
	public static boolean isTlsNotOffered(SQLException ex) {
		String message = String.valueOf(ex.getMessage());
		return message.contains("ssl not enabled in the server") || message.contains("SSL Connection required");
	}

	/**
	 * The vendor's driver uses this SQLState for nothing else, and gives no cause.
	 */
	public static boolean isWrongHostName(SQLException ex) {
		return "08006".equals(ex.getSQLState()) && ex.getCause() == null;
	}

	/**
	 * When the server reports an expired token, the vendor's driver (1.2.12) calls its
	 * browser plug-in, which is null unless it is in use.
	 */
	static boolean isMishandledExpiry(RuntimeException ex) {
		StackTraceElement[] trace = ex.getStackTrace();
		return ex instanceof NullPointerException && trace.length > 0 && trace[0].getClassName().equals(VENDOR_CLIENT)
				&& trace[0].getMethodName().equals("<init>");
	}

}
