package io.github.s2spring.internal.driver;

import java.util.Locale;

/**
 * The Python client's spellings of true and false.
 */
public final class SwitchSpellings {

	private SwitchSpellings() {
	}

	/**
	 * Reads a switch, in any case.
	 * @throws IllegalArgumentException for any other text, which is not repeated
	 */
	public static boolean parse(String text) {
		return switch (text.strip().toLowerCase(Locale.ROOT)) {
			case "1", "y", "yes", "on", "t", "true", "enable", "enabled" -> true;
			case "0", "n", "no", "off", "f", "false", "disable", "disabled" -> false;
			default ->
				throw new IllegalArgumentException("expected true or false (or 1/0, yes/no, on/off, enabled/disabled)");
		};
	}

}
