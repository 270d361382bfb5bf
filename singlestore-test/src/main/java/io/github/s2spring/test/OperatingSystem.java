package io.github.s2spring.test;

import java.util.Locale;

/**
 * The operating system that the tests run on.
 */
final class OperatingSystem {

	private static final String NAME = System.getProperty("os.name").toLowerCase(Locale.ROOT);

	private OperatingSystem() {
	}

	static boolean isWindows() {
		return NAME.startsWith("windows");
	}

	static boolean isMac() {
		return NAME.startsWith("mac");
	}

}
