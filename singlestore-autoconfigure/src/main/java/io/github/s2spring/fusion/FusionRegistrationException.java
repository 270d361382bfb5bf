package io.github.s2spring.fusion;

/**
 * A handler that cannot be registered: its grammar is bad, it names a rule that does not
 * exist, or its command key is taken.
 */
public final class FusionRegistrationException extends IllegalArgumentException {

	private static final long serialVersionUID = 1L;

	private static final int LONGEST_QUOTE = 200;

	FusionRegistrationException(String source, String grammar, int line, String problem) {
		super("Cannot register the Fusion handler '" + source + "': " + problem + ".\n\n    grammar line " + line + ": "
				+ quote(grammar, line));
	}

	FusionRegistrationException(String source, RuntimeException cause) {
		super("Cannot register the Fusion handler '" + source + "': " + cause.getMessage() + ".", cause);
	}

	private static String quote(String grammar, int line) {
		String text = grammar.lines().skip(line - 1L).findFirst().orElse("").strip();
		return (text.length() > LONGEST_QUOTE) ? text.substring(0, LONGEST_QUOTE) + "..." : text;
	}

}
