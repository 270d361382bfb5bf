package io.github.s2spring.sample;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

import io.github.s2spring.sample.launch.Launcher;

/**
 * Runs a tour, a script or a prompt. An application that has a database of its own needs
 * no {@link Launcher}, only the usual {@link SpringApplication#run}.
 */
@SpringBootApplication(proxyBeanMethods = false)
public final class SampleApplication {

	private SampleApplication() {
	}

	public static void main(String[] args) {
		System.exit(new Launcher(SampleApplication.class, System.out, System.err).run(args));
	}

}
