package io.github.s2spring.fusion;

import java.sql.SQLSyntaxErrorException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

class SyntaxErrorTests {

	private static final String GRAMMAR = """
			SAVE NOTE [ if_new ] body [ settings ] [ <limit> ];
			if_new = IF NEW
			body = '<text>'
			settings = USING <json>
			""";

	@Test
	void givesPositionExpectationSuggestionAndSyntax() {
		assertThat(error("-- first\r\nSAVE NOTE '\uD83D\uDE00' LIMT 5")).isEqualTo("""
				Syntax error in SAVE NOTE at line 2, column 15: expected USING, LIMIT or the end of the statement, \
				but found another word. Did you mean LIMIT?
				Syntax:
				SAVE NOTE [ IF NEW ] '<text>' [ USING <json> ] [ LIMIT <integer> ];""");
	}

	@Test
	void suggestsAKeywordThatWasReadAsAString() {
		assertThat(error("SAVE NOTE FI NEW 'x'")).contains("Did you mean IF?");
	}

	@Test
	void suggestsNothingForAFarWord() {
		assertThat(error("SAVE NOTE 'x' banana")).doesNotContain("Did you mean");
	}

	@Test
	void explainsCommonSlips() {
		assertThat(error("SAVE NOTE 'it\\'s'")).contains("write it twice ('')");
		assertThat(error("SAVE NOTE \u2018x\u2019")).contains("Typographic quotes");
		assertThat(error("SAVE NOTE x USING {'a': 1}")).contains("not valid JSON");
		assertThat(error("SAVE NOTE 'x")).contains("never closed");
		assertThat(error("SAVE NOTE")).contains("column 10", "found the end of the statement");
		assertThat(error("SAVE NOTE ?")).contains("placeholder 1, to which no value is bound");
	}

	@ParameterizedTest
	@ValueSource(strings = { "SAVE NOTE 'hunter2' 'hunter2'", "SAVE NOTE x hunter2", "SAVE NOTE 'hunter2",
			"SAVE NOTE x USING {\"a\": hunter2}", "SAVE NOTE x LIMIT \"hunter2\"" })
	void repeatsNoValue(String sql) {
		assertThat(error(sql)).doesNotContain("hunter2");
	}

	private static String error(String sql) {
		Throwable failure = catchThrowableOfType(SQLSyntaxErrorException.class, () -> TestHandler.parse(GRAMMAR, sql));
		assertThat(failure).hasNoCause();
		return failure.getMessage();
	}

}
