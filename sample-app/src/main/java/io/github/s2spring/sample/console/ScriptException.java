package io.github.s2spring.sample.console;

import java.nio.file.Path;

/**
 * Says where and why a script stopped. It has no cause, as that may quote a secret.
 */
final class ScriptException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	ScriptException(Path file, String problem) {
		super(file + ": " + problem);
	}

	ScriptException(Path file, int line, String problem) {
		super(file + ", line " + line + ": " + problem);
	}

}
