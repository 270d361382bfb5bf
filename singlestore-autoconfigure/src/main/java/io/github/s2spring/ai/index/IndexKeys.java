package io.github.s2spring.ai.index;

import org.springframework.util.Assert;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * Refuses names, IDs and namespaces that the database would confuse with others.
 */
final class IndexKeys {

	private static final int MAX_LENGTH = 255;

	private IndexKeys() {
	}

	static String id(String id) {
		return requireText(id, "An ID");
	}

	static String namespace(String namespace) {
		return require(namespace, "A namespace");
	}

	static String requireText(String key, String what) {
		Assert.hasText(key, () -> what + " must not be blank");
		return require(key, what);
	}

	private static String require(String key, String what) {
		Assert.notNull(key, () -> what + " must not be null");
		WellFormedText.require(key, what);
		Assert.isTrue(key.codePointCount(0, key.length()) <= MAX_LENGTH,
				() -> what + " must be at most " + MAX_LENGTH + " characters long");
		Assert.isTrue(!key.endsWith(" "),
				() -> what + " must not end with a space, which the database ignores in comparisons: '" + key + "'");
		return key;
	}

}
