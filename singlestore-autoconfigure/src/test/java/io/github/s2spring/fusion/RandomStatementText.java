package io.github.s2spring.fusion;

import java.util.Random;
import java.util.stream.Collectors;

/**
 * Text that is rich in what lexers trip over.
 */
public final class RandomStatementText {

	private static final String[] PIECES = { "'", "\"", "`", "''", "\\", "?", ";", ",", "(", ")", "{", "}", "/*", "*/",
			"-- ", "--", "#", "\n", "\r\n", "\t", " ", "\u00a0", "\u200b", "\ufeff", "\0", "%", "_", ":", "@@", "a",
			"0", "-", ".", "\u00e9", "\u0130", "\uD83D\uDE00", "ECHO", "TEXT", "USE", "null" };

	private RandomStatementText() {
	}

	public static String next(Random random) {
		return random.ints(random.nextInt(10), 0, PIECES.length)
			.mapToObj((index) -> PIECES[index])
			.collect(Collectors.joining());
	}

}
