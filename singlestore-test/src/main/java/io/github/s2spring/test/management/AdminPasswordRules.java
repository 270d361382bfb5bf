package io.github.s2spring.test.management;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The service's rules for an admin password.
 */
final class AdminPasswordRules {

	private static final Pattern STRONG = Pattern
		.compile("(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[^a-zA-Z\\d])(?!.*(.)\\1{3}).{14,}");

	private AdminPasswordRules() {
	}

	static boolean isStrong(String password) {
		return STRONG.matcher(password).matches() && IntStream.range(2, password.length())
			.noneMatch((i) -> Character.isLetterOrDigit(password.charAt(i))
					&& password.charAt(i) == password.charAt(i - 1) + 1
					&& password.charAt(i) == password.charAt(i - 2) + 2);
	}

	static String generate() {
		return Stream.generate(() -> "Pw-" + JsonNodes.newId())
			.filter(AdminPasswordRules::isStrong)
			.findFirst()
			.orElseThrow();
	}

}
