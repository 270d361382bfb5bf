package io.github.s2spring.internal.sql;

import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class SqlScannerTests {

	@Test
	void skipsEveryKindOfComment() {
		assertThat(tokens("/* a */ BEGIN # b\n-- c\n WORK --")).containsExactly("BEGIN", "WORK");
	}

	@Test
	void readsTwoDashesWithoutASpaceAsMinusSigns() {
		assertThat(tokens("1--?")).containsExactly("1", "-", "-", "?");
	}

	@Test
	void readsTheTextOfAnExecutableComment() {
		assertThat(tokens("/*!40101 SET a*2 */ /*!1*/ /*+ hint */")).containsExactly("SET", "a", "*", "2", "1");
	}

	@Test
	void keepsQuotedTextWhole() {
		assertThat(tokens("'a''b\\'c' \"#\" `x``\\` a$é")).containsExactly("'a''b\\'c'", "\"#\"", "`x``\\`", "a$é");
	}

	@ParameterizedTest
	@ValueSource(strings = { "'a", "'a\\'", "'a''", "`a", "/* a", "/*! a" })
	void tellsOfAQuoteOrCommentLeftOpen(String sql) {
		SqlScanner scanner = new SqlScanner("1 " + sql);
		scanner.next();
		assertThat(scanner.isCutShort()).isFalse();
		while (scanner.next()) {
			assertThat(scanner.end()).isGreaterThan(scanner.start());
		}
		assertThat(scanner.isCutShort()).isTrue();
	}

	private static List<String> tokens(String sql) {
		List<String> tokens = new ArrayList<>();
		SqlScanner scanner = new SqlScanner(sql);
		while (scanner.next()) {
			tokens.add(sql.substring(scanner.start(), scanner.end()));
		}
		assertThat(scanner.isCutShort()).isFalse();
		return tokens;
	}

}
