package io.github.s2spring.test.management;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class FaultTests {

	@AutoClose
	private final ManagementApiEmulator emulator = ManagementApiEmulator.start();

	private final EmulatorClient api = new EmulatorClient(this.emulator);

	private final String cluster = "/v2/clusters/" + this.emulator.addCluster("c");

	@Test
	void onlyTheCurrentTokenIsAccepted() {
		HttpRequest.Builder old = this.api.request("/v1/regions");
		this.emulator.token("renewed");
		assertThat(EmulatorClient.send(old, BodyHandlers.discarding()).statusCode()).isEqualTo(401);
		assertThat(this.api.status("GET", "/v1/regions")).isEqualTo(200);
	}

	@Test
	void requestsAreRecordedAndPrintNoSecret() {
		this.api.send("POST", "/v1/no%20where?a=b+c%2B&flag", "{'adminPassword':'hush'}");
		this.api.get("/v1/regions");
		assertThat(this.emulator.requests()).map(Object::toString)
			.containsExactly("POST /v1/no where", "GET /v1/regions");
		assertThat(this.emulator.requests("POST", "/**")).singleElement().satisfies((request) -> {
			assertThat(request.query()).isEqualTo(Map.of("a", "b c+", "flag", ""));
			assertThat(request.body()).isEqualTo("{\"adminPassword\":\"hush\"}");
			assertThat(request.headers().firstValue("authorization")).contains("Bearer " + this.emulator.token());
		});
	}

	@Test
	void rateLimitStrikesAsOftenAsAsked() {
		this.emulator.inject(Fault.rateLimit(Duration.ofMillis(1500)).times(2));
		assertThat(this.api.send("GET", this.cluster, "").headers().firstValue("Retry-After")).contains("2");
		assertThat(this.api.status("GET", this.cluster)).isEqualTo(429);
		assertThat(this.api.status("GET", this.cluster)).isEqualTo(200);
	}

	@Test
	void faultStrikesOnlyWhatMatchesUntilCleared() {
		this.emulator.inject(Fault.status(503, "down").on("GET", "/v2/clusters/*").always());
		assertThat(this.api.status("GET", "/v2/clusters")).isEqualTo(200);
		assertThat(this.api.status("PATCH", this.cluster)).isEqualTo(200);
		assertThat(Stream.generate(() -> this.api.outcome("GET", this.cluster, "")).limit(3)).containsOnly("503 down");
		this.emulator.clearFaults();
		assertThat(this.api.status("GET", this.cluster)).isEqualTo(200);
	}

	@Test
	void errorComesBeforeOrAfterTheEffect() {
		this.emulator.inject(Fault.status(500));
		assertThat(this.api.status("POST", this.cluster + "/suspend")).isEqualTo(500);
		assertThat(this.api.state(this.cluster)).isEqualTo("ACTIVE");
		this.emulator.inject(Fault.status(500).afterEffect());
		assertThat(this.api.status("POST", this.cluster + "/suspend")).isEqualTo(500);
		assertThat(this.api.state(this.cluster)).isEqualTo("SUSPENDED");
	}

	@Test
	void connectionIsCutBeforeOrAfterTheEffect() {
		this.emulator.inject(Fault.cutConnection());
		assertThatExceptionOfType(UncheckedIOException.class)
			.isThrownBy(() -> this.api.status("POST", this.cluster + "/suspend"));
		assertThat(this.api.state(this.cluster)).isEqualTo("ACTIVE");
		this.emulator.inject(Fault.cutConnection().afterEffect());
		assertThatExceptionOfType(UncheckedIOException.class)
			.isThrownBy(() -> this.api.status("POST", this.cluster + "/suspend"));
		assertThat(this.api.state(this.cluster)).isEqualTo("SUSPENDED");
	}

	@Test
	void downloadIsCutHalfway() throws IOException {
		this.emulator.file("shared", "f", "abcdefgh".getBytes(StandardCharsets.UTF_8))
			.inject(Fault.cutMidBody().onDownloads());
		URI link = this.api.downloadLink("/v1/files/fs/shared/f");
		try (Socket socket = new Socket(link.getHost(), link.getPort())) {
			socket.setSoTimeout(60_000);
			socket.getOutputStream()
				.write(("GET " + link.getPath() + "?" + link.getRawQuery() + " HTTP/1.1\r\nHost: x\r\n\r\n")
					.getBytes(StandardCharsets.UTF_8));
			assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
				.containsIgnoringCase("Content-Length: 8")
				.endsWith("\r\n\r\nabcd");
		}
	}

	@Test
	void refusedUploadStillGetsItsReply() {
		this.emulator.inject(Fault.status(503));
		assertThat(this.api.upload("/v1/files/fs/shared/f", BodyPublishers.ofByteArray(new byte[8 << 20])).statusCode())
			.isEqualTo(503);
		assertThat(this.emulator.file("shared", "f")).isEmpty();
	}

	@Test
	void delayHoldsUpOneRequestAndNotTheClose() {
		this.emulator.inject(Fault.delay(Duration.ofHours(1)).on("POST", "/**").afterEffect());
		CompletableFuture<Integer> slow = CompletableFuture
			.supplyAsync(() -> this.api.status("POST", this.cluster + "/suspend"), (task) -> new Thread(task).start());
		Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> this.api.state(this.cluster).equals("SUSPENDED"));
		assertThat(slow).isNotDone();
		this.emulator.close();
		assertThat(slow).failsWithin(Duration.ofMinutes(1))
			.withThrowableThat()
			.withCauseInstanceOf(UncheckedIOException.class);
	}

	@Test
	void shortDelayEndsInTheUsualReply() {
		this.emulator.inject(Fault.delay(Duration.ofMillis(1)));
		assertThat(this.api.state(this.cluster)).isEqualTo("ACTIVE");
	}

	@Test
	void staleReadShowsWhatWasThereBeforeTheLatestChange() {
		this.emulator.inject(Fault.staleRead());
		this.api.ok("PATCH", this.cluster, "{'sizeConfig':{'size':'S-4'}}");
		this.api.get("/v2/projects");
		assertThat(this.api.get(this.cluster).at("/sizeConfig/size").asString()).isEqualTo("S-00");
		assertThat(this.api.get(this.cluster).at("/sizeConfig/size").asString()).isEqualTo("S-4");
	}

	@Test
	void staleReadMissesANewClusterAndListsInAnotherOrder() {
		this.emulator.addCluster("d");
		String created = this.api.createCluster("e", "");
		this.emulator.inject(Fault.staleRead().times(2));
		assertThat(this.api.status("GET", "/v2/clusters/" + created)).isEqualTo(404);
		assertThat(this.api.names("/v2/clusters")).containsExactly("d", "c");
		assertThat(this.api.names("/v2/clusters")).containsExactly("c", "d", "e");
	}

	@Test
	void concurrentRequestsShareAFaultsCountAndLoseNothing() throws Exception {
		this.emulator.inject(Fault.status(503).times(10));
		ExecutorService threads = Executors.newFixedThreadPool(8);
		for (int i = 0; i < 40; i++) {
			String path = "/v1/files/fs/models/m/" + i;
			threads.execute(() -> this.api.upload(path, BodyPublishers.ofString(path)));
		}
		threads.shutdown();
		assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
		assertThat(this.emulator.requests()).hasSize(40);
		assertThat(this.api.get("/v1/files/fs/models/m/").get("content")).hasSize(30);
	}

}
