package io.github.s2spring.internal.text;

import io.github.s2spring.Internal;

/**
 * Refuses text that holds half of a surrogate pair. UTF-8 has no spelling for one, so
 * drivers and encoders send a {@code ?} in its place, and two different texts become one.
 */
@Internal
public final class WellFormed {

	private WellFormed() {
	}

	/**
	 * Returns the text, if it can be encoded. The error does not repeat the text, which
	 * may be a secret.
	 * @param subject what to call the text at the start of a sentence
	 * @throws IllegalArgumentException if it cannot
	 */
	public static String require(String text, String subject) {
		int index = 0;
		while (index < text.length()) {
			int codePoint = text.codePointAt(index);
			if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
				throw new IllegalArgumentException(subject + " holds half of a character (an unpaired surrogate),"
						+ " which cannot be sent unchanged. If the text was cut short, cut it between whole characters");
			}
			index += Character.charCount(codePoint);
		}
		return text;
	}

}
