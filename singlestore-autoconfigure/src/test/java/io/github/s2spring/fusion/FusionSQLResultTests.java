package io.github.s2spring.fusion;

import java.math.BigInteger;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import io.github.s2spring.fusion.FusionSQLResult.Field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class FusionSQLResultTests {

	private final FusionSQLResult people = FusionSQLResult.of(Person.class,
			List.of(new Person("bo", 10L), new Person("Ann", 9L), new Person(null, 9L), new Person("ann", null)));

	@ParameterizedTest
	@CsvSource(quoteCharacter = '"',
			value = { "a%,ABC,true", "a%,bac,false", "a_c,abc,true", "a_c,ac,false", "_,\uD83D\uDE00,true",
					"%b%,\"a\nb\nc\",true", "a,\"a\nb\",false", "100\\%,100%,true", "100\\%,1000,false",
					"a\\_b,axb,false", "a\\\\b,a\\b,true", "a\\b,a\\b,true", "a\\,a\\,true", "\"\",\"\",true",
					"\"\",a,false", "%%,\"\",true", "a%a,a,false", "%ab%ab,abab,true", "%ab%ba%,aba,false",
					"\u00c9%,\u00e9t\u00e9,true", ".*,abc,false" })
	void likeMatchesTheWholeValueIgnoringCase(String pattern, String value, boolean matches) {
		assertThat(TestHandler.column(value).like("VALUE", pattern).rows()).hasSize(matches ? 1 : 0);
	}

	@Test
	void likeAgreesWithARegularExpression() {
		Random random = new Random(3);
		for (int i = 0; i < 3000; i++) {
			String value = random.ints(random.nextInt((i % 2 != 0) ? 12 : 300), 0, 5)
				.mapToObj((letter) -> (letter != 0) ? "a" : "b")
				.collect(Collectors.joining());
			// Pieces of the value itself, slightly changed, so that many patterns match
			StringBuilder pattern = new StringBuilder("%");
			for (int piece = random.nextInt(2); piece < 2; piece++) {
				int start = random.nextInt(value.length() + 1);
				pattern.append(value, start, random.nextInt(start, value.length() + 1)).append('%');
			}
			for (int change = random.nextInt(4); change > 0; change--) {
				pattern.setCharAt(random.nextInt(pattern.length()), "__ab".charAt(random.nextInt(4)));
			}
			boolean matches = value.matches(pattern.toString().replace("_", ".").replace("%", ".*"));
			assertThat(TestHandler.column(value).like("value", pattern.toString()).rows())
				.as("%s LIKE %s", value, pattern)
				.hasSize(matches ? 1 : 0);
		}
	}

	@Test
	void likeGivesUpOnlyOnALongPieceWithWildcardsThatNearlyMatchesEverywhere() {
		FusionSQLResult result = TestHandler.column("a".repeat(30_000) + "b");
		for (String piece : List.of("a".repeat(9000), "_".repeat(9000), "a_".repeat(999))) {
			assertThat(result.like("value", "%" + piece + "b%").rows()).hasSize(1);
		}
		assertThatIllegalArgumentException().isThrownBy(() -> result.like("value", "%" + "a_".repeat(3000) + "b%"))
			.withMessageContaining("would take too long");
	}

	@Test
	void likeNeedsAllPatternsAndLikeAnyOne() {
		assertThat(names(this.people.like(Map.of("name", "ann", "age", "9")))).containsExactly("Ann");
		assertThat(names(this.people.likeAny(Map.of("name", "b%", "age", "9")))).containsExactly("bo", "Ann", null);
		assertThat(names(this.people.like("name", "%"))).containsExactly("bo", "Ann", "ann");
		assertThat(this.people.like("name", null).likeAny(Collections.singletonMap("name", null)).rows()).hasSize(4);
	}

	@Test
	void filterComparesTheNamedColumn() {
		assertThat(names(this.people.filter(Map.of("age", 9)))).containsExactly("Ann", null);
		assertThat(names(this.people.filter(Map.of("name", "ann")))).containsExactly("ann");
		assertThat(names(this.people.filter(Collections.singletonMap("age", null)))).containsExactly("ann");
	}

	@Test
	void orderByIsStableWithNullFirst() {
		assertThat(names(this.people.orderBy("age"))).containsExactly("ann", "Ann", null, "bo");
		assertThat(names(this.people.orderBy(List.of("age"), List.of(false)))).containsExactly("bo", "Ann", null,
				"ann");
		assertThat(names(this.people.orderBy(List.of("age", "name"), List.of(false, true)))).containsExactly("bo", null,
				"Ann", "ann");
		assertThat(names(this.people.orderBy(List.of("age", "name"), List.of(true)))).containsExactly("ann", null,
				"Ann", "bo");
		assertThat(names(TestHandler.column("\uD83D\uDE00", "\uFFFD").orderBy("value"))).containsExactly("\uFFFD",
				"\uD83D\uDE00");
	}

	@Test
	void limitKeepsTheFirstRows() {
		assertThat(names(this.people.limit(1))).containsExactly("bo");
		assertThat(this.people.limit(0).rows()).isEmpty();
		assertThat(this.people.limit(null).limit(Long.MAX_VALUE).rows()).hasSize(4);
		assertThatIllegalArgumentException().isThrownBy(() -> this.people.limit(-1));
	}

	@Test
	void refineFiltersThenSortsThenLimits() throws SQLException {
		String grammar = "GO [ <like> ] [ <order-by> ] [ <limit> ];";
		assertThat(names(
				this.people.refine(TestHandler.parse(grammar, "GO LIMIT 1 ORDER BY NAME DESC LIKE 'a%'"), "name")))
			.containsExactly("ann");
		assertThat(this.people.refine(TestHandler.parse(grammar, "GO"), "name").rows()).hasSize(4);
		assertThat(this.people.refine(TestHandler.parse("GO;", "GO"), "name").rows()).hasSize(4);
	}

	@Test
	void unknownColumnIsAnErrorEvenWithoutRows() {
		FusionSQLResult none = this.people.limit(0);
		for (Runnable use : List.<Runnable>of(() -> none.like("x", null), () -> none.orderBy("x"),
				() -> none.filter(Map.of("x", 1)))) {
			assertThatIllegalArgumentException().isThrownBy(use::run).withMessageContaining("[name, age]");
		}
	}

	@Test
	void rowThatDoesNotFitIsRefusedAtOnce() {
		List<Field> fields = List.of(new Field("n", FieldType.INTEGER));
		for (List<?> row : List.of(List.of(), List.of(1, 2), List.of("1"), List.of(1.5),
				List.of(BigInteger.TWO.pow(63)))) {
			assertThatIllegalArgumentException().isThrownBy(() -> FusionSQLResult.of(fields, List.of(row)));
		}
		assertThatIllegalArgumentException()
			.isThrownBy(() -> FusionSQLResult.of(List.of(new Field("j", FieldType.JSON)), List.of(List.of("{"))));
		assertThatIllegalArgumentException()
			.isThrownBy(() -> FusionSQLResult.of(List.of(fields.get(0), new Field("N", FieldType.BOOL)), List.of()));
	}

	@Test
	void bytesAreNotShared() {
		byte[] bytes = { 1 };
		FusionSQLResult result = FusionSQLResult.of(List.of(new Field("b", FieldType.BLOB)), List.of(List.of(bytes)));
		bytes[0] = 2;
		((byte[]) result.rows().get(0).get(0))[0] = 3;
		assertThat((byte[]) result.rows().get(0).get(0)).containsExactly(1);
	}

	private static List<Object> names(FusionSQLResult result) {
		return result.rows().stream().map((row) -> row.get(0)).toList();
	}

	record Person(String name, Long age) {
	}

}
