package io.github.s2spring.internal.sql;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Finds the text that Java's conversions to and from UTF-8 would change in silence. Half
 * of a surrogate pair is sent as a {@code ?}, so that two different texts become one.
 */
public final class WellFormedText {

	private static final int BUFFER_SIZE = 4096;

	private WellFormedText() {
	}

	/**
	 * Returns the text, if it can be encoded. The error does not repeat the text, which
	 * may be a secret.
	 * @param subject what to call the text at the start of a sentence
	 * @throws IllegalArgumentException if it cannot
	 */
	public static String require(String text, String subject) {
		if (!isUnicode(text)) {
			throw new IllegalArgumentException(subject + " holds half of a character (an unpaired surrogate),"
					+ " which cannot be sent unchanged. If the text was cut short, cut it between whole characters");
		}
		return text;
	}

	/**
	 * Whether the text has no half of a surrogate pair, which would become a question
	 * mark.
	 */
	public static boolean isUnicode(String text) {
		for (int i = 0; i < text.length(); i++) {
			if (Character.isSurrogate(text.charAt(i)) && !isPaired(text, i)) {
				return false;
			}
		}
		return true;
	}

	private static boolean isPaired(String text, int index) {
		int high = Character.isHighSurrogate(text.charAt(index)) ? index : index - 1;
		return high >= 0 && Character.isSupplementaryCodePoint(text.codePointAt(high));
	}

	public static boolean isUtf8(InputStream bytes) {
		try (Reader text = new InputStreamReader(bytes, StandardCharsets.UTF_8.newDecoder())) {
			text.transferTo(Writer.nullWriter());
			return true;
		}
		catch (IOException ex) {
			return false;
		}
	}

	public static boolean isUtf8(byte[] bytes, int start, int length) {
		CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
		ByteBuffer in = ByteBuffer.wrap(bytes, start, length);
		CharBuffer discarded = CharBuffer.allocate(Math.min(length, BUFFER_SIZE));
		CoderResult result;
		do {
			result = decoder.decode(in, discarded.clear(), true);
		}
		while (result.isOverflow() && discarded.position() > 0);
		return result.isUnderflow();
	}

}
