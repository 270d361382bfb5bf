package io.github.s2spring.fusion;

import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class GrammarTests {

	@ParameterizedTest
	@CsvSource(delimiter = '~', quoteCharacter = '^', textBlock = """
			;                                    ~ 1 ~ statement part is empty
			GO a\\n\\na = A                      ~ 1 ~ no closing ';'
			GO [ ];                              ~ 1 ~ is empty
			GO { A | };                          ~ 1 ~ is empty
			GO [ A };                            ~ 1 ~ '[' is not closed
			GO A ];                              ~ 1 ~ closes no block
			GO a;\\na = A | B                    ~ 2 ~ choices must stand in
			GO a;\\na = [ A ],...                ~ 2 ~ must follow
			GO a;\\na = ( A ),...                ~ 2 ~ must follow
			GO a;\\na = ,...                     ~ 2 ~ must follow
			GO a;\\na = A,...,...                ~ 2 ~ must follow
			GO A,...;                            ~ 1 ~ only a rule can be repeated
			GO { a | b },...;\\na = A\\nb = B    ~ 1 ~ only a rule can be repeated
			GO [ TO <integer> ];                 ~ 1 ~ has no key
			GO <json>;                           ~ 1 ~ has no key
			GO <table>;                          ~ 1 ~ has no key
			GO;\\n# fine\\nunused = A unused     ~ 3 ~ reaches itself
			GO;\\nunused = missing               ~ 2 ~ 'missing' is not defined
			GO;\\nx = <file-type>\\nfile_type = A ~ 3 ~ name of the builtin clause
			GO Fast;                             ~ 1 ~ neither a keyword
			GO a;\\na = 'open                    ~ 2 ~ not closed
			GO a;\\na = A, B                     ~ 2 ~ <comma>
			GO\\n& ON;                           ~ 2 ~ continues a rule
			""")
	void badGrammarIsRefusedWithItsLine(String grammar, int line, String problem) {
		String text = grammar.replace("\\n", "\n");
		assertThatExceptionOfType(FusionRegistrationException.class)
			.isThrownBy(() -> FusionRegistry.of(TestHandler.of(text)))
			.withMessageContainingAll(problem, "grammar line " + line + ": " + text.lines().toList().get(line - 1));
	}

	@Test
	void syntaxTextWritesRulesOutAndKeepsLineBreaks() {
		FusionCommand command = register("SHIP to\r\n  # skipped\r\n  [ <limit> ] [ <order-by> ];\r\n"
				+ "to = TO ( x <comma> x )\r\n& VIA stop,...\r\n&& [FAST]\r\nx = <number>\r\nstop = '<stop>'\r\n");
		assertThat(command.key()).isEqualTo("SHIP");
		assertThat(command.syntax()).isEqualTo("""
				SHIP TO ( <number> , <number> )
				        VIA '<stop>',...
				            [FAST]
				    [ LIMIT <integer> ] [ ORDER BY '<key>' [ ASC | DESC ],... ];""");
	}

	@Test
	void helpIsRenderedInAFixedOrder() {
		String help = register("""
				PING;

				See Also
				--------
				PONG

				Example
				-------
				    PING;

				Remarks
				-------
				# Not a comment; x = [

				Argument
				--------
				None.

				Description
				-----------
				Pings.
				""".indent(4)).help();
		assertThat(help).isEqualTo("# PING\n\nPings.\n\n## Syntax\n\n```\nPING;\n```\n\n## Arguments\n\nNone.\n\n"
				+ "## Remarks\n\n# Not a comment; x = [\n\n## Examples\n\n    PING;\n\n## See Also\n\nPONG\n");
	}

	@Test
	void optionalBlocksAreTriedInGrammarOrderAfterEachMatch() throws SQLException {
		String grammar = "GO [ whole ] [ mark ] [ any ];\nwhole = <integer>\nmark = MARK\nany = <number>";
		assertThat(TestHandler.parse(grammar, "GO MARK 5").asMap()).containsEntry("whole", 5L)
			.containsEntry("any", null);
	}

	@Test
	void optionalBlocksThatShareKeywordsKeepGrammarOrder() throws SQLException {
		String grammar = "GO [ short ] [ long ];\nshort = WITH '<x>'\nlong = WITH SIZE [ <integer> ]";
		assertThat(TestHandler.parse(grammar, "GO WITH SIZE WITH SIZE 2").asMap()).containsEntry("short", "SIZE")
			.containsEntry("long", 2L);
	}

	@Test
	void matchedBlockIsNotUndoneToHelpALaterElement() {
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse("GO [ a ] b;\na = '<a>'\nb = '<b>'", "GO x"));
	}

	@Test
	void repeatedKeyIsAnError() {
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse("GO a _a;\na = <integer>\n_a = <integer>", "GO 1 2"))
			.withMessageContaining("column 6: 'a' is given twice");
	}

	@Test
	void integerOutOfRangeIsNotReadAsALaterChoice() {
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse("GO a;\na = { <integer> | '<text>' }", "GO 99999999999999999999"))
			.withMessageContaining("64 bits");
	}

	@Test
	void columnsNamedLikeDirectionsAreColumns() throws SQLException {
		assertThat(TestHandler.parse("GO <order-by>;", "GO ORDER BY desc DESC, asc").asMap().get("order_by"))
			.isEqualTo(Map.of("by", List.of("desc", "asc"), "ascending", List.of(false, true)));
	}

	@Test
	void validatorsReplaceValuesInnerFirstAndSkipDefaults() throws SQLException {
		List<Object> seen = new ArrayList<>();
		UnaryOperator<Object> record = (value) -> {
			seen.add(value);
			return value;
		};
		FusionParams params = TestHandler.of("GO all [ other ];\nall = one,...\none = <integer>\nother = OTHER '<x>'")
			.validating(Map.of("one", (value) -> (Long) record.apply(value) * 10, "all", record, "other", record))
			.paramsOf("GO 1, 2");
		assertThat(seen).containsExactly(1L, 2L, List.of(Map.of("one", 10L), Map.of("one", 20L)));
		assertThat(params.list("all", Long.class)).containsExactly(10L, 20L);
	}

	@Test
	void validatorIsNotCalledForAReadingThatWasGivenUp() throws SQLException {
		AtomicInteger calls = new AtomicInteger();
		TestHandler.of("GO { n LEFT | n RIGHT };\nn = <integer>")
			.validating(Map.of("n", (value) -> calls.incrementAndGet()))
			.paramsOf("GO 1 RIGHT");
		assertThat(calls).hasValue(1);
	}

	@Test
	void failingValidatorStopsTheHandler() {
		FusionRegistry registry = FusionRegistry
			.of(TestHandler.throwing("GO n;\nn = <integer>", new IOException("ran")).validating(Map.of("n", (value) -> {
				throw new IllegalStateException("n must be even");
			})));
		assertThatExceptionOfType(SQLDataException.class).isThrownBy(() -> registry.execute("GO 1"))
			.withMessage("n must be even");
	}

	private static FusionCommand register(String grammar) {
		return FusionRegistry.of().register(TestHandler.of(grammar));
	}

}
