package io.github.s2spring.sample.console;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ScriptFileTests {

	private static final String TEXT = "-- note\nSELECT 'Zürich\n東京 😀';\n";

	@TempDir
	private Path directory;

	@ParameterizedTest
	@ValueSource(strings = { "UTF-8", "UTF-16LE", "UTF-16BE" })
	void readsEveryMarkAndLineEnd(Charset charset) throws IOException {
		for (String mark : List.of("", "\uFEFF")) {
			for (String lineEnd : List.of("\n", "\r\n", "\r")) {
				assertThat(read((mark + TEXT.replace("\n", lineEnd)).getBytes(charset))).isEqualTo(TEXT);
			}
		}
	}

	@Test
	void readsAnEmptyFile() throws IOException {
		assertThat(read(new byte[0])).isEmpty();
	}

	@Test
	void refusesALegacyCodePage() {
		assertRefused(TEXT.getBytes(StandardCharsets.ISO_8859_1), "line 2: The bytes are not valid UTF-8");
	}

	@Test
	void refusesACharacterThatIsCutShort() {
		byte[] bytes = TEXT.getBytes(StandardCharsets.UTF_16LE);
		assertRefused(Arrays.copyOf(bytes, bytes.length - 1), "line 3: The bytes are not valid UTF-16LE");
	}

	@ParameterizedTest
	@ValueSource(strings = { "UTF-32LE", "UTF-32BE", "X-UTF-32LE-BOM", "X-UTF-32BE-BOM" })
	void refusesUtf32(Charset charset) {
		assertRefused(TEXT.getBytes(charset), "not UTF-8 or UTF-16");
	}

	@Test
	void namesAMissingFile() {
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> ScriptFile.read(Path.of("missing.sql")))
			.withMessage("missing.sql: There is no such file.");
	}

	private void assertRefused(byte[] bytes, String message) {
		assertThatExceptionOfType(ScriptException.class).isThrownBy(() -> read(bytes))
			.withMessageContainingAll(message, "Save the script as UTF-8");
	}

	private String read(byte[] bytes) throws IOException {
		return ScriptFile.read(Files.write(this.directory.resolve("script.sql"), bytes));
	}

}
