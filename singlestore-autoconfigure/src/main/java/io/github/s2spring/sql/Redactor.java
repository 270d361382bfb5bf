package io.github.s2spring.sql;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientConnectionException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.internal.sql.SecretMask;

/**
 * Takes secrets out of a driver's exception. Servers quote the statement in errors, cut
 * at any point, so parts of a secret count as much as the whole.
 */
final class Redactor {

	private static final int SHORTEST_PART = 4;

	private static final Pattern QUOTED_STATEMENT = Pattern.compile("(?<= near )['\"].*", Pattern.DOTALL);

	private final Set<String> parts = new HashSet<>();

	Redactor(Collection<String> secrets) {
		for (String secret : secrets) {
			int length = Math.min(secret.length(), SHORTEST_PART);
			for (int i = 0; length > 0 && i + length <= secret.length(); i++) {
				this.parts.add(secret.substring(i, i + length));
			}
		}
	}

	/**
	 * Return a copy without causes, which has all that translators go by.
	 */
	SQLException redact(SQLException failure) {
		if (this.parts.isEmpty()) {
			return failure;
		}
		SQLException copy = copy(failure, redact(Objects.toString(failure.getMessage(), "")));
		copy.setStackTrace(failure.getStackTrace());
		return copy;
	}

	private String redact(String message) {
		return new SecretMask(this.parts).apply(QUOTED_STATEMENT.matcher(message).replaceFirst(SecretMask.MASK));
	}

	private static SQLException copy(SQLException failure, String message) {
		Class<?> type = failure.getClass();
		while (!type.getPackageName().equals("java.sql")) {
			type = type.getSuperclass();
		}
		Factory factory = switch (type.getSimpleName()) {
			case "SQLDataException", "DataTruncation" -> SQLDataException::new;
			case "SQLFeatureNotSupportedException" -> SQLFeatureNotSupportedException::new;
			case "SQLInvalidAuthorizationSpecException" -> SQLInvalidAuthorizationSpecException::new;
			case "SQLNonTransientConnectionException" -> SQLNonTransientConnectionException::new;
			case "SQLRecoverableException" -> SQLRecoverableException::new;
			case "SQLSyntaxErrorException" -> SQLSyntaxErrorException::new;
			case "SQLTimeoutException" -> SQLTimeoutException::new;
			case "SQLTransactionRollbackException" -> SQLTransactionRollbackException::new;
			case "SQLTransientConnectionException" -> SQLTransientConnectionException::new;
			default -> SQLException::new;
		};
		return factory.create(message, failure.getSQLState(), failure.getErrorCode());
	}

	private interface Factory {

		SQLException create(String message, @Nullable String sqlState, int errorCode);

	}

}
