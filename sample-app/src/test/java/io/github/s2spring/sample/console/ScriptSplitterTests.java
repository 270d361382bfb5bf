package io.github.s2spring.sample.console;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.sample.console.SplitScript.Statement;
import io.github.s2spring.sample.console.SplitScript.Unclosed;

import static org.assertj.core.api.Assertions.assertThat;

class ScriptSplitterTests {

	private final FusionRegistry registry = FusionRegistry.of(new WaitForEver());

	@ParameterizedTest
	@ValueSource(strings = { "SELECT ';', \";\", `;`", "SELECT 'it''s;'", "SELECT 'it\\'s;'", "SELECT 'C:\\\\'",
			"SELECT `a\\`", "SELECT 1 /* ;' */ + 2", "SELECT 1 -- ;'\n+ 2", "SELECT 1 # ;'\n+ 2", "SELECT 1--2",
			"/*!40101 SET NAMES utf8 */", "WAIT FOR EVER BECAUSE 'C:\\tmp\\'", "wait /* ; */ for ever because \"a;\\\"",
			"WAIT FOR EVER BECAUSE { \"a\\\"\": {\"b\": \"\\\";}'\"}, \"c\": \"\\\\\" } 'C:\\'",
			"WAIT FOR EVER BECAUSE {\"C:\\\", \"D:\\\"}", "WAIT FOR EVER BECAUSE {\"unclosed\": 1" })
	void keepsAStatementWhole(String sql) {
		assertThat(statements(sql + ";" + sql + ";")).containsExactly(sql, sql);
	}

	@Test
	void skipsCommentsAndEmptyStatementsAndCountsLines() {
		SplitScript script = split("-- one\n/* two\nthree */ SELECT 'a\nb';;\n\n\uFEFF\u00A0SELECT 2; # end\n--");
		assertThat(script.statements()).extracting(Statement::line).containsExactly(3, 6);
		assertThat(script.statements()).extracting(Statement::sql).containsExactly("SELECT 'a\nb'", "SELECT 2");
		assertThat(script.isComplete()).isTrue();
	}

	@Test
	void keepsWhatFollowsTheLastDelimiter() {
		SplitScript script = split("SELECT 1; SELECT 2\n");
		assertThat(script.rest().sql()).isEqualTo("SELECT 2");
		assertThat(script.isComplete()).isFalse();
	}

	@Test
	void findsWhatIsNeverClosed() {
		assertThat(split("SELECT 1;\nSELECT\n'a\\';\n\\").unclosed()).isEqualTo(new Unclosed(3, "quote (')"));
		assertThat(split("SELECT 1;\n/* a;\n").unclosed()).isEqualTo(new Unclosed(2, "comment"));
	}

	@Test
	void changesTheDelimiter() {
		assertThat(statements("DELIMITER //\nBEGIN a; b; END //\ndelimiter ;\nSELECT\ndelimiter FROM t;"))
			.containsExactly("BEGIN a; b; END", "SELECT\ndelimiter FROM t");
	}

	private List<String> statements(String text) {
		return split(text).statements().stream().map(Statement::sql).toList();
	}

	private SplitScript split(String text) {
		return ScriptSplitter.split(this.registry, text, ScriptSplitter.SEMICOLON);
	}

}
