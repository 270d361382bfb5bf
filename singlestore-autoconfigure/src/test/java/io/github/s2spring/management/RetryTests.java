package io.github.s2spring.management;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import io.github.s2spring.test.management.Fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class RetryTests extends EmulatedApi {

	static Stream<Fault> passingFaults() {
		return Stream.of(Fault.rateLimit(Duration.ZERO), Fault.status(500), Fault.status(502), Fault.status(503),
				Fault.status(504), Fault.cutConnection(), Fault.cutMidBody());
	}

	static Stream<Fault> doubtfulFaults() {
		return Stream.of(Fault.status(500).afterEffect(), Fault.status(503), Fault.cutConnection().afterEffect(),
				Fault.cutMidBody(), Fault.status(200, "<html>"), Fault.status(200, "{}"));
	}

	@ParameterizedTest
	@MethodSource("passingFaults")
	void readSurvives(Fault fault) {
		this.api.addCluster("app");
		this.api.inject(fault.times(2));
		assertThat(this.client.clusters().list()).hasSize(1);
		assertThat(this.api.requests()).hasSize(3);
	}

	@ParameterizedTest
	@MethodSource("passingFaults")
	void transfersStartOver(Fault fault, @TempDir Path directory) throws IOException {
		byte[] content = new byte[700_000];
		new Random(7).nextBytes(content);
		this.api.inject(fault.on("PUT", "/**")).inject(fault.onDownloads());
		this.client.sharedFiles().upload(Files.write(directory.resolve("in"), content), "big", IfExists.FAIL);
		List<Progress> reports = new ArrayList<>();
		this.client.withProgress(reports::add).sharedFiles().download("big", directory.resolve("out"), IfExists.FAIL);
		assertThat(directory.resolve("out")).hasBinaryContent(content);
		assertThat(this.api.requests("PUT", "/**")).hasSize(2);
		assertThat(reports).extracting(Progress::completed).isSorted().endsWith(700_000L);
	}

	@Test
	void pauseHonoursRetryAfter() {
		this.api.inject(Fault.rateLimit(Duration.ofSeconds(1)).on("POST", "/**"));
		long start = System.nanoTime();
		this.client.clusters().create(cluster("app"));
		assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
		assertThat(this.client.clusters().list()).hasSize(1);
	}

	@Test
	void retriesAreBoundedAndTheErrorKeepsTheServersText() {
		this.api.inject(Fault.status(429, "credits are spent").always());
		assertThatExceptionOfType(ManagementException.class).isThrownBy(this.client::organization)
			.withMessageContainingAll("GET /v1/organizations/current", "429", "credits are spent")
			.satisfies((ex) -> assertThat(ex.status()).hasValue(429));
		assertThat(this.api.requests()).hasSize(3);
	}

	@Test
	void callersMistakeIsNotRepeated() {
		assertThatExceptionOfType(ManagementException.class)
			.isThrownBy(this.client.mutate().token("wrong").build()::organization)
			.withMessageContainingAll("401", "singlestoredb.management.token");
		assertThat(this.api.requests()).hasSize(1);
	}

	@ParameterizedTest
	@MethodSource("doubtfulFaults")
	void createWithUnknownOutcomeIsSentOnce(Fault fault) {
		this.api.inject(fault.on("POST", "/**"));
		assertThatExceptionOfType(OutcomeUnknownException.class)
			.isThrownBy(() -> this.client.clusters().create(cluster("app")))
			.withMessageContaining("The cluster 'app' may exist");
		assertThat(this.api.requests("POST", "/**")).hasSize(1);
	}

	@Test
	void silenceIsRetriedForReadsButNotForCreates() {
		ManagementClient impatient = this.client.mutate()
			.readTimeout(Duration.ofSeconds(2))
			.retries(20, Duration.ZERO)
			.build();
		this.api.inject(Fault.delay(LONG).on("GET", "/**")).inject(Fault.delay(LONG).on("POST", "/**"));
		assertThatExceptionOfType(OutcomeUnknownException.class)
			.isThrownBy(() -> impatient.clusters().create(cluster("app")))
			.withMessageContainingAll("silent for 2 s", "may exist");
		assertThat(this.api.requests("GET", "/v2/projects")).hasSizeGreaterThan(1);
		assertThat(this.api.requests("POST", "/**")).hasSize(1);
	}

	@Test
	void createIsRepeatedWhileAnotherHoldsTheLock() {
		Fault locked = Fault.status(500, "error: could not acquire lock within duration").on("POST", "/**");
		this.api.inject(locked.times(2));
		this.client.clusters().create(cluster("app"));
		this.api.inject(locked.always());
		assertThatExceptionOfType(ManagementException.class)
			.isThrownBy(() -> this.client.clusters().create(cluster("other")))
			.isNotInstanceOf(OutcomeUnknownException.class);
		assertThat(this.api.requests("POST", "/**")).hasSize(6);
	}

	@Test
	void deleteWhoseAnswerWasLostSucceeds() {
		this.api.file("shared", "a", bytes("x")).inject(Fault.cutConnection().afterEffect().on("DELETE", "/**"));
		this.client.sharedFiles().delete("a");
		assertThat(this.api.file("shared", "a")).isEmpty();
	}

	@Test
	void createThatNeverLeftIsNotInDoubt() throws IOException {
		try (Socket reserved = new Socket()) {
			reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
			ManagementClient unreachable = this.client.mutate()
				.baseUrl("http://127.0.0.1:" + reserved.getLocalPort())
				.connectTimeout(Duration.ofSeconds(1))
				.build();
			assertThatExceptionOfType(ManagementException.class)
				.isThrownBy(() -> unreachable.workspaces().create("g", NewWorkspace.named("etl")))
				.isNotInstanceOf(OutcomeUnknownException.class)
				.withMessageContainingAll("3 times", "cannot connect");
		}
	}

}
