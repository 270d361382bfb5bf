package io.github.s2spring.fusion;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;

import io.github.s2spring.ForkedJvm;
import io.github.s2spring.fusion.grammar.GrammarLimits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Past a limit the refusal is clear, and up to it nothing overflows a small stack.
 */
class FusionLimitsTests {

	private static final String JSON = "LOAD doc;\ndoc = <json>";

	private static final String LIST = "TAKE all;\nall = item,...\nitem = <integer>";

	@Test
	void statementLength() throws SQLException {
		FusionRegistry registry = FusionRegistry.of(TestHandler.ECHO);
		String large = "x".repeat(GrammarLimits.DEFAULT.statementLength());
		assertRefused(() -> registry.execute("ECHO TEXT " + large), "limits.statement-length");
		assertThat(registry.execute("ECHO TEXT ?", large + large).rows()).hasSize(1);
		assertThat(registry.route("INSERT " + large + large)).isNull();
	}

	@Test
	void jsonDepth() throws Exception {
		int limit = GrammarLimits.DEFAULT.jsonDepth();
		assertThat(onSmallStack(() -> TestHandler.parse(JSON, "LOAD " + nested(limit)).json("doc"))).containsKey("a");
		assertRefused(() -> TestHandler.parse(JSON, "LOAD " + nested(limit + 1)), "limits.json-depth");
		assertRefused(() -> TestHandler.parse(JSON, "LOAD " + nested(400_000)), "limits.json-depth");
		assertRefused(() -> TestHandler.parse(JSON, "LOAD ?", nested(400_000)), "limits.json-depth");
	}

	@Test
	void grammarDepth() throws Exception {
		int limit = GrammarLimits.DEFAULT.grammarDepth();
		assertThat(onSmallStack(() -> TestHandler.parse(chain(limit), "GO 1").asMap())).containsKey("r0");
		for (String grammar : List.of(chain(limit + 1), chain(5000),
				"GO " + "[ ".repeat(20_000) + "A" + " ]".repeat(20_000) + ";")) {
			assertRefused(() -> FusionRegistry.of(TestHandler.of(grammar)), "limits.grammar-depth");
		}
	}

	@Test
	void grammarSizeCountsRulesWrittenOut() {
		String doubling = "GO r0;\n" + IntStream.range(0, 40)
			.mapToObj((i) -> "r%d = r%2$d r%2$d\n".formatted(i, i + 1))
			.collect(Collectors.joining()) + "r40 = A";
		String nestedLists = "GO r0;\n" + IntStream.range(0, 40)
			.mapToObj((i) -> "r%d = r%d,...\n".formatted(i, i + 1))
			.collect(Collectors.joining()) + "r40 = A";
		for (String grammar : List.of(doubling, nestedLists,
				"GO;\n#" + "x".repeat(GrammarLimits.DEFAULT.grammarSize()))) {
			assertRefused(() -> FusionRegistry.of(TestHandler.of(grammar)), "limits.grammar-size");
		}
	}

	@Test
	void handlerDepth() {
		FusionRegistry registry = FusionRegistry.of();
		AtomicInteger depth = new AtomicInteger();
		registry.register(TestHandler.of("AGAIN;", (params, context) -> {
			depth.incrementAndGet();
			return registry.execute("AGAIN");
		}));
		assertRefused(() -> registry.execute("AGAIN"), "limits.handler-depth");
		assertThat(depth).hasValue(16);
	}

	@Test
	void longListsCommentsAndPatternsNeedNoStack() throws Exception {
		assertThat(onSmallStack(() -> TestHandler.parse(LIST, "TAKE 1" + ",1".repeat(100_000)).list("all", Long.class)))
			.hasSize(100_001);
		assertThat(onSmallStack(() -> TestHandler.parse(LIST, "/**/--\n".repeat(100_000) + "TAKE 1").has("item")))
			.isTrue();
		assertThat(onSmallStack(
				() -> TestHandler.column("a".repeat(100_000)).like("value", "%a".repeat(50_000) + "%b%").rows()))
			.isEmpty();
		FusionParams order = TestHandler.parse("GO <order-by>;", "GO ORDER BY value" + ",value".repeat(100_000));
		assertThat(onSmallStack(() -> TestHandler.column("b", "a", "a").refine(order, "value").rows()))
			.startsWith(List.of("a"));
	}

	@Test
	void hugeStatementsRunOrAreRefusedInASmallHeap() throws Exception {
		assertThat(new ForkedJvm(SmallHeap.class).options("-Xmx64m").run())
			.isEqualToIgnoringWhitespace("ran ran refused refused");
	}

	private static String nested(int depth) {
		return "{\"a\":" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";
	}

	private static String chain(int depth) {
		return "GO r0;\n" + IntStream.range(1, depth)
			.mapToObj((i) -> "r%d = r%d\n".formatted(i - 1, i))
			.collect(Collectors.joining()) + "r" + (depth - 1) + " = <integer>";
	}

	private static void assertRefused(Callable<?> call, String property) {
		assertThatExceptionOfType(ExecutionException.class).isThrownBy(() -> onSmallStack(call))
			.havingCause()
			.isInstanceOfAny(SQLException.class, FusionRegistrationException.class)
			.withMessageContaining(property);
	}

	private static <T> T onSmallStack(Callable<T> call) throws Exception {
		FutureTask<T> task = new FutureTask<>(call);
		new Thread(null, task, "small-stack", 256 * 1024).start();
		return task.get();
	}

	public static final class SmallHeap {

		private SmallHeap() {
		}

		public static void main(String[] args) {
			FusionRegistry registry = FusionRegistry.of(TestHandler.of(LIST), TestHandler.of(JSON));
			int items = 200_000;
			for (String sql : List.of("TAKE 1" + ",1".repeat(items), "LOAD {\"a\":[1" + ",[1]".repeat(items / 2) + "]}",
					"TAKE 1" + ",1".repeat(items) + ",", "TAKE 1" + ",1".repeat(5_000_000))) {
				try {
					registry.execute(sql);
					System.out.println("ran");
				}
				catch (SQLException ex) {
					System.out.println("refused");
				}
			}
		}

	}

}
