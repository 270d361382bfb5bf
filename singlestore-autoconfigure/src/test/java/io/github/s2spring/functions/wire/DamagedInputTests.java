package io.github.s2spring.functions.wire;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.JsonNode;

import io.github.s2spring.functions.server.HttpRequestFuzzer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Damages good input at random. Each reader must accept it or refuse it clearly.
 */
class DamagedInputTests {

	private final Random random = new Random(7);

	private final Set<Boolean> outcomes = new HashSet<>();

	@AfterEach
	void someInputWasAcceptedAndSomeRefused() {
		assertThat(this.outcomes).containsExactlyInAnyOrder(true, false);
	}

	@Test
	void rowdat() throws IOException {
		for (JsonNode sample : WireConformanceTests.wholeCases().map(Named::getPayload).toList()) {
			byte[] batch = WireConformanceTests.hex(sample, "rowdat_1").toArray();
			List<FunctionColumn> columns = WireConformanceTests.columns(sample);
			for (int i = 0; i < 500; i++) {
				this.outcomes.add(RowdatFuzzer.isAccepted(new SegmentedBytes(mutate(batch)), columns));
			}
		}
	}

	@Test
	void json() throws IOException {
		translate(new JsonBatchFormat(), ColumnFixtures.EVERY_TYPE, 5000);
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void arrow(CapturedOutput output) throws IOException {
		translate(new ArrowBatchFormat(), ColumnFixtures.EVERY_TYPE, 500);
		assertThat(output).doesNotContain("Memory was leaked");
	}

	@Test
	void http() throws IOException {
		for (String rest : List.of("Content-Length: 3\r\n\r\nabc",
				"Transfer-Encoding: chunked\r\n\r\n3;x=y\r\nabc\r\n0\r\nA: b\r\n\r\n")) {
			byte[] request = ("POST /invoke HTTP/1.1\r\nHost: a\r\n" + rest).getBytes(StandardCharsets.UTF_8);
			for (int i = 0; i < 3000; i++) {
				this.outcomes.add(HttpRequestFuzzer.isAccepted(mutate(request)));
			}
		}
	}

	private void translate(BatchFormat format, List<FunctionColumn> columns, int rounds) throws IOException {
		byte[] body = format
			.fromRowdat(WireConformanceTests.hex(WireConformanceTests.named("every type"), "rowdat_1"), columns,
					ColumnFixtures.memory())
			.toArray();
		for (int i = 0; i < rounds; i++) {
			try {
				SegmentedBytes batch = format.toRowdat(new SegmentedBytes(mutate(body)), columns,
						ColumnFixtures.memory());
				this.outcomes.add(RowdatFuzzer.isAccepted(batch, columns));
			}
			catch (RequestException ex) {
				this.outcomes.add(false);
			}
		}
	}

	private byte[] mutate(byte[] original) {
		boolean cut = this.random.nextInt(5) == 0;
		byte[] copy = Arrays.copyOf(original, cut ? this.random.nextInt(original.length + 9) : original.length);
		for (int n = this.random.nextInt(4); n > 0 && copy.length > 0; n--) {
			copy[this.random.nextInt(copy.length)] = this.random.nextBoolean() ? (byte) this.random.nextInt()
					: copy[this.random.nextInt(copy.length)];
		}
		return copy;
	}

}
