package io.github.s2spring.test;

import java.util.UUID;

/**
 * Unguessable text that needs no escaping in SQL or a URL.
 */
final class RandomText {

	private RandomText() {
	}

	static String password() {
		return UUID.randomUUID().toString().replace("-", "");
	}

	static String databaseName() {
		return "test_" + password().substring(0, 12);
	}

}
