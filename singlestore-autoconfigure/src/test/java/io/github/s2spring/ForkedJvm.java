package io.github.s2spring;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs a main class in a JVM of its own, on the tests' class path unless another is set.
 * The fluent methods change this object.
 */
public final class ForkedJvm {

	private final ProcessBuilder builder = new ProcessBuilder().redirectErrorStream(true);

	public ForkedJvm(Class<?> main, String... arguments) {
		this.builder.command(Path.of(System.getProperty("java.home"), "bin", "java").toString(), main.getName());
		this.builder.command().addAll(List.of(arguments));
		classPath(List.of(System.getProperty("java.class.path")));
	}

	public ForkedJvm options(String... options) {
		this.builder.command().addAll(1, List.of(options));
		return this;
	}

	public ForkedJvm classPath(List<String> entries) {
		this.builder.environment().put("CLASSPATH", String.join(File.pathSeparator, entries));
		return this;
	}

	/**
	 * Return the process's builder, to set its directory and environment, or to start it.
	 */
	public ProcessBuilder processBuilder() {
		return this.builder;
	}

	/**
	 * Run the JVM, assert that it exits with status 0, and return all that it printed.
	 */
	public String run() throws IOException, InterruptedException {
		Path log = Files.createTempFile("forked-jvm", ".log");
		Process process = this.builder.redirectOutput(log.toFile()).start();
		try {
			assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the JVM has ended").isTrue();
			String output = Files.readString(log);
			assertThat(process.exitValue()).as(output).isZero();
			return output;
		}
		finally {
			process.destroyForcibly().waitFor();
			Files.delete(log);
		}
	}

}
