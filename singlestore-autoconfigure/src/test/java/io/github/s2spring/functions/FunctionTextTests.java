package io.github.s2spring.functions;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Text arrives unchanged, or is refused.
 */
class FunctionTextTests {

	private static final String EMOJI = "😀";

	private static final String HALF = "\ud83d";

	private static final String ARROW = "application/vnd.apache.arrow.file";

	private static final List<String> FORMATS = List.of("application/octet-stream", "application/json", ARROW);

	@Test
	void resultWithHalfAnEmojiIsRefused() {
		FunctionApp.runner(Cutter.class).run(FunctionApp.test((app) -> {
			for (String format : FORMATS) {
				for (String text : List.of(EMOJI + "a" + EMOJI, EMOJI.repeat(20_000))) {
					app.invoke("cut", Rowdat.of(1, text, 1, 0), "accepts", format)
						.isError(500, "'result'", "surrogate");
					app.invoke("cut", Rowdat.of(1, text, 0, 1), "accepts", format)
						.isError(500, "'result'", "surrogate");
				}
			}
		}));
	}

	@Test
	void jsonArgumentWithHalfAnEmojiIsRefused() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (String text : List.of("\\ud83d", "\\ude00\\ud83d", "\\ud83d\\ud83d\\ude00", "\\ud83d\\ude00\\ude00")) {
				app.invokeJson("echo", "[[1,\"" + text + "\"]]").isError(500, "'text'", "surrogate");
			}
			assertThat(app.invokeJson("echo", "[[1,\"\\ud83d\\ude00\"]]").status()).isEqualTo(200);
		}));
	}

	@Test
	void jsonThatIsNotUtf8IsRefused() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (String hex : List.of("c0af", "e080af", "eda0bdedb880", "f4908080", "ff")) {
				String bytes = new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1);
				byte[] body = ("{\"data\":[[1,\"" + "x".repeat(5000) + bytes + "\"]]}")
					.getBytes(StandardCharsets.ISO_8859_1);
				app.invoke("echo", body, "Content-Type", "application/json").isError(500, "not UTF-8");
			}
		}));
	}

	@Test
	void emojiSurviveWhereverALongTextIsDivided() {
		FunctionApp.runner(GatedFunctions.class).run(FunctionApp.test((app) -> {
			for (String text : List.of(EMOJI.repeat(40_000), Character.toString(0xFFFD) + EMOJI.repeat(40_000))) {
				byte[] batch = Rowdat.of(1, text);
				for (String format : FORMATS) {
					byte[] translated = app.invoke("echo", batch, "accepts", format).body();
					assertThat(app.invoke("echo", translated, "Content-Type", format, "accepts", FORMATS.get(0)).body())
						.isEqualTo(batch);
				}
				byte[] json = app.invoke("echo", batch, "accepts", "application/json").body();
				assertThat(JsonMapper.shared().readTree(json).at("/data/0/1").asString()).isEqualTo(text);
			}
		}));
	}

	@ParameterizedTest
	@ValueSource(strings = { "name-prefix=a%s", "name-suffix=%sa", "function-database=a%s", "url=http://localhost/%s",
			"socket-path=%s", "link-config={\"a\":\"%s\"}", "link-credentials={\"a\":\"\\ud83d\"}" })
	void settingWithHalfAnEmojiStopsStartUp(String setting) {
		FunctionApp.runner(GatedFunctions.class, setting.formatted(HALF))
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.hasMessageContainingAll("singlestoredb.ext-func." + setting.split("=")[0], "surrogate"));
	}

	@ParameterizedTest
	@ValueSource(classes = { BrokenName.class, MisreadName.class, BrokenDescription.class })
	void annotationWithBrokenTextStopsStartUp(Class<?> bean) {
		FunctionApp.runner(bean)
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.isInstanceOf(InvalidExternalFunctionException.class)
				.hasMessageContaining("surrogate"));
	}

	static class Cutter {

		@ExternalFunction
		String cut(String text, int fromStart, int fromEnd) {
			return text.substring(fromStart, text.length() - fromEnd);
		}

	}

	static class BrokenName {

		@ExternalFunction("a" + HALF)
		long one() {
			return 1;
		}

	}

	static class MisreadName {

		@ExternalFunction("a" + (char) 0xFFFD)
		long one() {
			return 1;
		}

	}

	static class BrokenDescription {

		@ExternalFunction(description = HALF)
		long one() {
			return 1;
		}

	}

}
