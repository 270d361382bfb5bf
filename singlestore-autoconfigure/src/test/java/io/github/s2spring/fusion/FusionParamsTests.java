package io.github.s2spring.fusion;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class FusionParamsTests {

	private static final String GRAMMAR = """
			ORDER PIZZA [ if_not_full ] name [ slices ] [ price ] [ crust ] [ toppings ] [ deliver_to ] [ options ] [ cuts ] [ _rush ];
			if_not_full = IF NOT FULL
			name = '<name>'
			slices = SLICES <integer>
			price = PRICE <number>
			crust = { THIN | DEEP PAN }
			toppings = WITH topping,...
			topping = ingredient [ grams ]
			ingredient = '<ingredient>'
			grams = <integer>
			deliver_to = TO street [ floor ]
			street = '<street>'
			floor = FLOOR <integer>
			options = USING <json>
			cuts = CUT { SQUARE | ROUND } ( width )
			width = <integer>
			_rush = RUSH
			""";

	private static final String FULL = "order pizza if not full roma slices 8 price 9.5 deep pan with ham 20, olives "
			+ "to 'Elm St' floor 2 using {\"extra_hot\": true, \"at\": \"2031-01-02T03:04:05Z\"} cut round (3) rush";

	@Test
	void typedGettersReadRulesAtAnyDepth() throws SQLException {
		FusionParams params = TestHandler.parse(GRAMMAR, FULL);
		assertThat(params.string("name")).isEqualTo("roma");
		assertThat(params.integer("slices")).isEqualTo(8);
		assertThat(params.number("price")).isEqualTo(9.5);
		assertThat(params.has("if_not_full")).isTrue();
		assertThat(params.has("rush")).isTrue();
		assertThat(params.get("crust", Crust.class)).isEqualTo(Crust.DEEP_PAN);
		assertThat(params.string("street")).isEqualTo("Elm St");
		assertThat(params.optional("floor", Integer.class)).contains(2);
		assertThat(params.json("options")).containsEntry("extra_hot", true);
		assertThat(params.list("toppings", Topping.class)).containsExactly(new Topping("ham", 20),
				new Topping("olives", null));
	}

	@Test
	void clausesThatAreLeftOutAreEmpty() throws SQLException {
		FusionParams params = TestHandler.parse(GRAMMAR, "ORDER PIZZA roma");
		assertThat(params.has("slices")).isFalse();
		assertThat(params.has("_rush")).isFalse();
		assertThat(params.optional("slices", Long.class)).isEmpty();
		assertThat(params.list("toppings", Topping.class)).isEmpty();
		assertThat(params.json("options")).isEmpty();
		assertThatIllegalArgumentException().isThrownBy(() -> params.integer("slices"))
			.withMessageContaining("optional()");
	}

	@Test
	void misuseIsExplained() throws SQLException {
		FusionParams params = TestHandler.parse(GRAMMAR, FULL);
		assertThatIllegalArgumentException().isThrownBy(() -> params.string("nmae"))
			.withMessageContainingAll("'nmae'", "if_not_full, ingredient, name");
		assertThatIllegalArgumentException().isThrownBy(() -> params.string("ingredient"))
			.withMessageContaining("matched 2 times");
		assertThatIllegalArgumentException().isThrownBy(() -> params.integer("name"))
			.withMessage("The value of 'name' is not a valid Long.");
		assertThatIllegalArgumentException().isThrownBy(() -> params.integer("price"));
		assertThatIllegalArgumentException().isThrownBy(() -> params.get("name", Crust.class))
			.withMessageContaining("[THIN, DEEP_PAN]");
		assertThatIllegalArgumentException().isThrownBy(() -> params.as(Misnamed.class))
			.withMessageContainingAll("Misnamed.colour", "crust");
	}

	@Test
	void bindsToRecords() throws SQLException {
		assertThat(TestHandler.parse(GRAMMAR, FULL).as(Pizza.class))
			.isEqualTo(new Pizza(true, "roma", Optional.of(8), new BigDecimal("9.5"), Crust.DEEP_PAN,
					List.of(new Topping("ham", 20), new Topping("olives", null)), new Address("Elm St", 2),
					new Options(true, Instant.parse("2031-01-02T03:04:05Z")), new Cut("round", 3), true));
	}

	@Test
	void bindsWhatIsLeftOut() throws SQLException {
		assertThat(TestHandler.parse(GRAMMAR, "ORDER PIZZA roma TO dock").as(Pizza.class)).isEqualTo(new Pizza(false,
				"roma", Optional.empty(), null, null, List.of(), new Address("dock", null), null, null, false));
	}

	@Test
	void primitiveCannotHoldAMissingOrHugeValue() throws SQLException {
		FusionParams missing = TestHandler.parse(GRAMMAR, "ORDER PIZZA roma");
		assertThatIllegalArgumentException().isThrownBy(() -> missing.as(Sliced.class))
			.withMessageContaining("wrapper type");
		FusionParams huge = TestHandler.parse(GRAMMAR, "ORDER PIZZA roma SLICES 4294967297");
		assertThatIllegalArgumentException().isThrownBy(() -> huge.as(Sliced.class)).withMessageContaining("valid int");
	}

	@Test
	void isImmutableAllTheWayDown() throws SQLException {
		Map<String, Object> map = TestHandler.parse(GRAMMAR, FULL).asMap();
		for (Runnable change : List.<Runnable>of(map::clear, ((List<?>) map.get("toppings"))::clear,
				((Map<?, ?>) map.get("deliver_to"))::clear, ((Map<?, ?>) map.get("options"))::clear)) {
			assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(change::run);
		}
	}

	@Test
	void boundValuesTakeTheTypeOfTheirElement() throws SQLException {
		FusionParams params = TestHandler.parse(GRAMMAR, "ORDER PIZZA ? PRICE ? WITH ? ?, ? USING ? TO ? SLICES ?",
				"a' RUSH --", 0.1f, Crust.THIN, (short) 5, 7, Map.of("n", List.of(1)), Timestamp.from(Instant.EPOCH),
				BigDecimal.TEN);
		assertThat(params.asMap()).containsEntry("name", "a' RUSH --")
			.containsEntry("price", 0.1)
			.containsEntry("slices", 10L)
			.containsEntry("options", Map.of("n", List.of(1L)))
			.doesNotContainKey("rush");
		assertThat(params.string("street")).isEqualTo("1970-01-01T00:00:00Z");
		assertThat(params.list("toppings", Topping.class)).containsExactly(new Topping("THIN", 5),
				new Topping("7", null));
	}

	@Test
	void boundValueIsNeverAKeywordANumberInDisguiseOrNull() {
		for (Object value : new Object[] { "5", "5 RUSH", 1.5, null }) {
			assertThatExceptionOfType(SQLSyntaxErrorException.class)
				.isThrownBy(() -> TestHandler.parse(GRAMMAR, "ORDER PIZZA x SLICES ?", value))
				.withMessageContaining("expected an integer, but found placeholder 1");
		}
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse(GRAMMAR, "ORDER PIZZA x ?", "RUSH"));
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse(GRAMMAR, "ORDER PIZZA x USING ?", "{} RUSH"));
		assertThatExceptionOfType(SQLSyntaxErrorException.class)
			.isThrownBy(() -> TestHandler.parse(GRAMMAR, "ORDER PIZZA '?'", "x"))
			.withMessageContaining("0 placeholder(s), but 1 value(s)");
	}

	enum Crust {

		THIN, DEEP_PAN

	}

	record Topping(String ingredient, Integer grams) {
	}

	record Address(String street, Integer floor) {
	}

	record Options(boolean extraHot, Instant at) {
	}

	record Cut(String shape, int width) {
	}

	record Pizza(boolean ifNotFull, String name, Optional<Integer> slices, BigDecimal price, Crust crust,
			List<Topping> toppings, Address deliverTo, Options options, Cut cuts, boolean rush) {
	}

	record Misnamed(String colour) {
	}

	record Sliced(int slices) {
	}

}
