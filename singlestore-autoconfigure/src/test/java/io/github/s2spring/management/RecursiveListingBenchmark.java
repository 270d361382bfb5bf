package io.github.s2spring.management;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

import io.github.s2spring.test.management.Fault;
import io.github.s2spring.test.management.ManagementApiEmulator;

/**
 * Lists 200 folders on two levels at 20 ms a request, beside one request at a time.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Dsun.net.httpserver.nodelay=true")
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class RecursiveListingBenchmark {

	private ManagementApiEmulator api;

	private FileSpace concurrent;

	private FileSpace sequential;

	@Setup
	public void start() {
		this.api = ManagementApiEmulator.start();
		for (int i = 0; i < 190; i++) {
			this.api.file("shared", "year" + (i % 10) + "/day" + i + "/data.csv", new byte[1]);
		}
		this.api.inject(Fault.delay(Duration.ofMillis(20)).always());
		ManagementClient.Builder builder = ManagementClient.builder()
			.baseUrl(this.api.baseUrl())
			.token(this.api.token());
		this.concurrent = builder.build().sharedFiles();
		this.sequential = builder.concurrency(1).build().sharedFiles();
	}

	@TearDown
	public void stop() {
		this.api.close();
	}

	@Benchmark
	public List<FileEntry> concurrently() {
		return this.concurrent.listRecursively("");
	}

	@Benchmark
	public List<FileEntry> oneAtATime() {
		return this.sequential.listRecursively("");
	}

}
