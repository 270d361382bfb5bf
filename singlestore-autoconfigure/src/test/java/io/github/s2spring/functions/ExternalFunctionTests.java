package io.github.s2spring.functions;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.annotation.ReflectiveRuntimeHintsRegistrar;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.StringUtils;

import io.github.s2spring.functions.wire.FunctionColumn;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * How methods become functions.
 */
class ExternalFunctionTests {

	@Test
	void signatureFollowsTheMethod() {
		FunctionApp.runner(Marked.class).run(FunctionApp.test((app) -> {
			assertThat(app.statement("label"))
				.isEqualTo("CREATE OR REPLACE EXTERNAL FUNCTION `label`(`id` BIGINT NOT NULL, "
						+ "`text` TEXT NOT NULL, `weight` DOUBLE NULL) RETURNS TEXT NULL AS REMOTE SERVICE 'http://localhost:"
						+ app.server().port() + "/invoke' FORMAT ROWDAT_1");
			assertThat(app.statement("words"))
				.contains("(`text` TEXT NULL) RETURNS TABLE(`position` INT NOT NULL, `word` VARCHAR(20) NOT NULL, "
						+ "`note` TEXT NULL) AS");
			assertThat(app.statement("repeat"))
				.contains("(`counts` INT NOT NULL, `texts` TEXT NULL, `blobs` BLOB NOT NULL) RETURNS TEXT NULL AS");
			assertThat(app.statement("add tax"))
				.contains("(`net` DECIMAL(10,2) NOT NULL) RETURNS DECIMAL(12,4) NOT NULL");
		}));
	}

	@Test
	void unspecifiedNullnessAllowsNull() {
		FunctionApp.runner(Unmarked.class).run(FunctionApp.test((app) -> {
			assertThat(app.statement("pick"))
				.contains("(`a` TEXT NULL, `b` TEXT NOT NULL, `c` SMALLINT NOT NULL) RETURNS TEXT NULL");
			assertThat(app.invokeJson("pick", "[[1,null,\"b\",0]]").text()).isEqualTo("{\"data\":[[1,null]]}");
		}));
	}

	@Test
	void scalarFunctionAnswersEachRowUnderItsId() {
		FunctionApp.runner(Marked.class).run(FunctionApp.test((app) -> {
			byte[] batch = new Rowdat().row(Long.MAX_VALUE, 7, "é", 1.5).row(-3, 8, "b", null).toBytes();
			assertThat(app.invoke("label", batch).body())
				.isEqualTo(new Rowdat().row(Long.MAX_VALUE, "7é1.5").row(-3, (Object) null).toBytes());
			assertThat(app.invoke("add tax", Rowdat.of(1, "10.00")).body()).isEqualTo(Rowdat.of(1, "12.000"));
			assertThat(app.invoke("answer", Rowdat.of(5)).body()).isEqualTo(Rowdat.of(5, 42));
			assertThat(app.invokeJson("timeOf", "[[1,\"2024-02-29 13:45:07.5\"]]").text())
				.contains("\"13:45:07.500000\"");
			assertThat(app.invokeJson("onDayOne", "[[1,\"1:02:03\"]]").text()).contains("1970-01-01 01:02:03.000000");
		}));
	}

	@Test
	void nullWhereItIsNotAllowedFailsTheBatch() {
		FunctionApp.runner(Marked.class).run(FunctionApp.test((app) -> {
			app.invoke("label", Rowdat.of(1, null, "a", 1.0)).isError(500, "'id' is NULL", "@Nullable");
			app.invoke("label", Rowdat.of(1, 1, null, 1.0)).isError(500, "'text' is NULL");
			app.invoke("liar", Rowdat.of(1)).isError(500, "'result' is NULL");
		}));
	}

	@Test
	void tableRowsCarryTheIdOfTheirInput() {
		FunctionApp.runner(Marked.class, "max-batch-size=1KB").run(FunctionApp.test((app) -> {
			assertThat(app.invokeJson("words", "[[907,\"a b\"],[3,\"\"],[4,null],[1,\"c\"]]").text())
				.isEqualTo("{\"data\":[[907,0,\"a\",null],[907,1,\"b\",null],[1,0,\"c\",null]]}");
			assertThat(app.invokeJson("count", "[[9,2]]").text()).isEqualTo("{\"data\":[[9,0],[9,1]]}");
			app.invoke("count", Rowdat.of(1, Long.MAX_VALUE)).isError(500, "answer is larger than 1024 bytes");
			assertThat(app.bean(Marked.class).closedStreams).hasValue(2);
		}));
	}

	@Test
	void arrayFunctionRunsOncePerBatch() {
		FunctionApp.runner(Marked.class).run(FunctionApp.test((app) -> {
			byte[] batch = new Rowdat().row(8, 2, "ab", "x").row(4, 1, null, "").row(6, 1, "c", "yz").toBytes();
			assertThat(app.invoke("repeat", batch).body())
				.isEqualTo(new Rowdat().row(8, "abab1").row(4, (Object) null).row(6, "c2").toBytes());
			assertThat(app.invoke("repeat", new byte[0]).status()).isEqualTo(200);
			assertThat(app.bean(Marked.class).batches).hasValue(1);
			app.invoke("tooFew", new Rowdat().row(1, 1.0).row(2, 2.0).toBytes()).isError(500, "1 values for 2 rows");
		}));
	}

	@ParameterizedTest
	@ValueSource(classes = { ClassProxied.class, InterfaceProxied.class })
	void callGoesThroughTheProxy(Class<?> bean) {
		FunctionApp.runner(bean)
			.withUserConfiguration(Transactions.class)
			.run(FunctionApp.test((app) -> assertThat(app.invoke("inTransaction", Rowdat.of(1, "a")).body())
				.isEqualTo(Rowdat.of(1, "a true"))));
	}

	@Test
	void inheritedGenericMethodTakesTheBeansTypes() {
		FunctionApp.runner(Dates.class)
			.run(FunctionApp.test((app) -> assertThat(app.invoke("same", Rowdat.of(1, 2024_02_29)).body())
				.isEqualTo(Rowdat.of(1, 2024_02_29))));
	}

	static Stream<Arguments> invalidBeans() {
		return Stream.of(Arguments.of(BadParameter.class, "parameter 'id' has the unsupported type java.util.UUID"),
				Arguments.of(NoResult.class, "the result has the unsupported type void"),
				Arguments.of(ListOfStrings.class, "a table is a List or Stream of records"),
				Arguments.of(BadComponent.class, "component 'inner' of Nested has the unsupported type"),
				Arguments.of(HalfBatch.class, "either the result and all parameters are arrays"),
				Arguments.of(WrongFamily.class, "cannot be TEXT"), Arguments.of(NotAType.class, "is not a SQL type"),
				Arguments.of(Overloaded.class, "the name 'bad' is taken"),
				Arguments.of(BadTimeout.class, "timeout must be positive"), Arguments.of(FinalOnProxy.class, "final"));
	}

	@ParameterizedTest
	@MethodSource("invalidBeans")
	void invalidMethodStopsStartup(Class<?> bean, String reason) {
		FunctionApp.runner(bean)
			.withUserConfiguration(Transactions.class)
			.run((context) -> assertThat(context).getFailure()
				.rootCause()
				.isInstanceOf(InvalidExternalFunctionException.class)
				.hasMessageContainingAll(bean.getName() + ".bad", reason));
	}

	@Test
	void methodsAndRecordsGetRuntimeHints() {
		RuntimeHints hints = new RuntimeHints();
		new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(hints, Marked.class, InterfaceProxied.class);
		assertThat(hints).matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Marked.class, "words"))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Marked.Word.class, "position"))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Contract.class, "inTransaction"))
			.matches(RuntimeHintsPredicates.reflection().onMethodInvocation(FunctionColumn.class, "read"));
	}

	@NullMarked
	static class Marked {

		final AtomicInteger batches = new AtomicInteger();

		final AtomicInteger closedStreams = new AtomicInteger();

		@ExternalFunction
		@Nullable String label(long id, String text, @Nullable Double weight) {
			return (weight != null) ? id + text + weight : null;
		}

		@ExternalFunction("add tax")
		@SqlType("DECIMAL(12,4)")
		BigDecimal addTax(@SqlType("DECIMAL(10,2)") BigDecimal net) {
			return net.multiply(new BigDecimal("1.2"));
		}

		@ExternalFunction
		private static int answer() {
			return 42;
		}

		@ExternalFunction
		String liar() {
			return null;
		}

		@ExternalFunction
		LocalTime timeOf(Instant instant) {
			return LocalTime.ofInstant(instant, ZoneOffset.UTC);
		}

		@ExternalFunction
		Instant onDayOne(LocalTime time) {
			return Instant.ofEpochSecond(time.toSecondOfDay());
		}

		@ExternalFunction
		@Nullable List<Word> words(@Nullable String text) {
			if (text == null) {
				return null;
			}
			String[] words = StringUtils.tokenizeToStringArray(text, " ");
			return IntStream.range(0, words.length).mapToObj((i) -> new Word(i, words[i], null)).toList();
		}

		@ExternalFunction
		Stream<Step> count(long end) {
			return LongStream.range(0, end).mapToObj(Step::new).onClose(this.closedStreams::incrementAndGet);
		}

		@ExternalFunction
		@Nullable String[] repeat(int[] counts, @Nullable String[] texts, byte[][] blobs) {
			this.batches.incrementAndGet();
			return IntStream.range(0, counts.length)
				.mapToObj((i) -> (texts[i] != null) ? texts[i].repeat(counts[i]) + blobs[i].length : null)
				.toArray(String[]::new);
		}

		@ExternalFunction
		double[] tooFew(double... values) {
			return new double[1];
		}

		private record Word(int position, @SqlType("VARCHAR(20)") String word, @Nullable String note) {

		}

		private record Step(long n) {

		}

	}

	@NullUnmarked
	static class Unmarked {

		@ExternalFunction
		String pick(String a, @NonNull String b, short c) {
			return a;
		}

	}

	@Configuration(proxyBeanMethods = false)
	@EnableTransactionManagement
	static class Transactions {

		@Bean
		DataSourceTransactionManager transactionManager() {
			return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
		}

	}

	static class ClassProxied {

		@ExternalFunction
		@Transactional
		String inTransaction(String text) {
			return text + " " + TransactionSynchronizationManager.isActualTransactionActive();
		}

	}

	interface Contract {

		String inTransaction(String text);

	}

	static class InterfaceProxied implements Contract {

		@Override
		@ExternalFunction
		@Transactional
		public String inTransaction(String text) {
			return text + " " + TransactionSynchronizationManager.isActualTransactionActive();
		}

	}

	static class Generic<T> {

		@ExternalFunction
		T same(T value) {
			return value;
		}

	}

	static class Dates extends Generic<LocalDate> {

	}

	static class BadParameter {

		@ExternalFunction
		int bad(UUID id) {
			return 0;
		}

	}

	static class NoResult {

		@ExternalFunction
		void bad() {
		}

	}

	static class ListOfStrings {

		@ExternalFunction
		List<String> bad() {
			return List.of();
		}

	}

	static class BadComponent {

		@ExternalFunction
		List<Nested> bad() {
			return List.of();
		}

		record Nested(Nested inner) {

		}

	}

	static class HalfBatch {

		@ExternalFunction
		long bad(long[] values) {
			return 0;
		}

	}

	static class WrongFamily {

		@ExternalFunction
		int bad(@SqlType("TEXT") int value) {
			return 0;
		}

	}

	static class NotAType {

		@ExternalFunction
		int bad(@SqlType("INT NOT NULL") int value) {
			return 0;
		}

	}

	static class Overloaded {

		@ExternalFunction
		int bad(int value) {
			return 0;
		}

		@ExternalFunction
		int bad(long value) {
			return 0;
		}

	}

	static class BadTimeout {

		@ExternalFunction(timeout = "0")
		int bad() {
			return 0;
		}

	}

	@Transactional
	static class FinalOnProxy {

		@ExternalFunction
		final int bad() {
			return 0;
		}

		void proxied() {
		}

	}

}
