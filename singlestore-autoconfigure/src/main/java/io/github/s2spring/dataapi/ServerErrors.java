package io.github.s2spring.dataapi;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Gives the server's failures the SQLState and exception class by which Spring translates
 * them.
 */
final class ServerErrors {

	static final int MAX_MESSAGE_BYTES = 4096;

	private static final Pattern SQL_ERROR = Pattern.compile("Error (\\d{1,9})(?: \\((\\w{5})\\))?: ?(.*)",
			Pattern.DOTALL);

	private ServerErrors() {
	}

	/**
	 * Explains a reply whose status is not 200.
	 */
	static SQLException of(int status, String body) {
		Matcher error = SQL_ERROR.matcher(body.strip());
		SQLException ex = error.matches() ? of(error) : ofStatus(status, body.strip());
		if (status == 401) {
			// Makes a pool replace the connection, and so pick up a renewed token
			ex.setNextException(create("This connection's credentials are no longer accepted", "08004", 0));
		}
		return ex;
	}

	/**
	 * Explains an error that came with status 200, after rows had begun.
	 */
	static SQLException inReply(int code, String message) {
		String text = message.substring(0, Math.min(message.length(), MAX_MESSAGE_BYTES));
		Matcher error = SQL_ERROR.matcher(text);
		return error.matches() ? of(error) : create(text, stateOf(code), code);
	}

	private static SQLException of(Matcher error) {
		int code = Integer.parseInt(error.group(1));
		String given = error.group(2);
		return create(error.group(3), (given != null && !given.equals("HY000")) ? given : stateOf(code), code);
	}

	private static SQLException ofStatus(int status, String body) {
		String message = "The Data API answered with HTTP status " + status + (body.isEmpty() ? "" : ": " + body);
		return switch (status) {
			case 400 -> create(message, "42000", status);
			case 401, 403 -> create(message, "28000", status);
			case 404, 405 -> create(message + ". Check that this host and port serve the Data API", "08001", status);
			case 408, 429 -> new SQLTransientConnectionException(message, "HY000", status);
			case 413 -> create(message, "22001", status);
			case 504 -> new SQLTimeoutException(message + "." + DataApiErrors.MAY_HAVE_RUN, "HYT00", status);
			default -> (status >= 500) ? create(message + "." + DataApiErrors.MAY_HAVE_RUN, "08S01", status)
					: create(message, "08001", status);
		};
	}

	private static String stateOf(int code) {
		return switch (code) {
			case 1022, 1048, 1052, 1062, 1169, 1216, 1217, 1451, 1452, 1557, 1586, 4025 -> "23000";
			case 1044, 1049, 1055, 1056, 1057, 1059, 1061, 1063, 1064, 1065, 1066, 1067, 1068, 1069, 1070, 1071, 1072,
					1073, 1074, 1075, 1090, 1091, 1101, 1102, 1103, 1106, 1110, 1113, 1115, 1118, 1139, 1140, 1141,
					1142, 1143, 1147, 1148, 1149, 1166, 1170, 1171, 1172, 1176, 1227, 1231, 1232, 1235, 1248, 1253,
					1286, 1304, 1305, 1318, 1327, 1370, 1425, 1426, 1427, 1582, 1583, 1584, 1630 ->
				"42000";
			case 1050 -> "42S01";
			case 1051, 1109, 1146 -> "42S02";
			case 1060 -> "42S21";
			case 1054, 1247 -> "42S22";
			case 1058, 1136 -> "21S01";
			case 1222, 1241, 1242 -> "21000";
			case 1261, 1262, 1265 -> "01000";
			case 1406 -> "22001";
			case 1264, 1416, 1690 -> "22003";
			case 1138, 1263 -> "22004";
			case 1441 -> "22008";
			case 1292, 1366, 1367 -> "22007";
			case 1365 -> "22012";
			case 1045, 2628 -> "28000";
			case 1046 -> "3D000";
			case 1205, 1213 -> "40001";
			case 1317 -> "70100";
			case 1040 -> "08004";
			case 1053, 1153, 2006, 2013 -> "08S01";
			default -> "HY000";
		};
	}

	private static SQLException create(String message, String state, int code) {
		return SqlExceptions.of(message, state, code, null);
	}

}
