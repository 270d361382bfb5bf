package io.github.s2spring.commands.files;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;

import org.springframework.util.StringUtils;

/**
 * The charset of an {@code ENCODING} clause, by Java's name for it or Python's.
 */
record TextEncoding(Charset charset, boolean dropsByteOrderMark) {

	static TextEncoding named(String name) {
		String bare = bare(name);
		if (bare.equals("utf8") || bare.equals("utf8sig")) {
			return new TextEncoding(StandardCharsets.UTF_8, bare.endsWith("sig"));
		}
		try {
			return new TextEncoding(Charset.forName(name), false);
		}
		catch (IllegalArgumentException ex) {
			return new TextEncoding(ignoringPunctuation(name), false);
		}
	}

	/**
	 * Finds spellings such as {@code latin-1} and {@code utf_16_le}.
	 */
	private static Charset ignoringPunctuation(String name) {
		String wanted = bare(name);
		return Charset.availableCharsets()
			.values()
			.stream()
			.filter((charset) -> Stream.concat(Stream.of(charset.name()), charset.aliases().stream())
				.anyMatch((alias) -> bare(alias).equals(wanted)))
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException(
					"There is no encoding '" + name + "'. Name a charset, such as utf-8 or latin1."));
	}

	private static String bare(String name) {
		return StringUtils.deleteAny(name, "-_ ").toLowerCase(Locale.ROOT);
	}

	String decode(byte[] data, String path) {
		try {
			String text = this.charset.newDecoder().decode(ByteBuffer.wrap(data)).toString();
			return (this.dropsByteOrderMark && text.startsWith("\uFEFF")) ? text.substring(1) : text;
		}
		catch (CharacterCodingException ex) {
			throw new IllegalArgumentException("The file '" + path + "' is not valid " + this.charset
					+ ". Name its charset, or leave ENCODING out to get the bytes.", ex);
		}
	}

}
