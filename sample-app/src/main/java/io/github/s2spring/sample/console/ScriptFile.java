package io.github.s2spring.sample.console;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads a script in UTF-8 or UTF-16, with any line ends.
 */
final class ScriptFile {

	private static final String MEND = " Save the script as UTF-8.";

	private ScriptFile() {
	}

	/**
	 * The text, without a byte order mark and with each line ending in LF.
	 */
	static String read(Path file) {
		byte[] bytes = bytesOf(file);
		Charset charset = charsetOf(bytes);
		CharBuffer decoded = CharBuffer.allocate(bytes.length);
		CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
		String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
		// A NUL also gives away UTF-32 and most binary files
		int nul = text.indexOf('\0');
		if (nul >= 0) {
			throw new ScriptException(file, lineOf(text, nul),
					"There is a NUL character, so this is not UTF-8 or UTF-16 text." + MEND);
		}
		if (result.isError()) {
			throw new ScriptException(file, lineOf(text, text.length()),
					"The bytes are not valid " + charset + "." + MEND);
		}
		return text.startsWith("\uFEFF") ? text.substring(1) : text;
	}

	private static byte[] bytesOf(Path file) {
		try {
			return Files.readAllBytes(file);
		}
		catch (NoSuchFileException ex) {
			throw new ScriptException(file, "There is no such file.");
		}
		catch (IOException ex) {
			throw new ScriptException(file, "The file cannot be read: " + ex);
		}
	}

	/**
	 * A script starts with a byte order mark or with ASCII: a keyword, a comment or a
	 * space. In UTF-16, one byte of such a character is zero.
	 */
	private static Charset charsetOf(byte[] bytes) {
		if (bytes.length < 2) {
			return StandardCharsets.UTF_8;
		}
		if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
			return StandardCharsets.UTF_16BE;
		}
		if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
			return StandardCharsets.UTF_16LE;
		}
		return StandardCharsets.UTF_8;
	}

	private static int lineOf(String text, int index) {
		return 1 + (int) text.chars().limit(index).filter((ch) -> ch == '\n').count();
	}

}
