package io.github.s2spring.test;

import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.Assert;

/**
 * Decides which server a test gets, and makes its database there.
 */
final class ServerChooser {

	static final String SERVER_PROPERTY = "singlestoredb.test.server";

	private static final String URL_VARIABLE = "SINGLESTOREDB_URL";

	private static final Log logger = LogFactory.getLog(TestServer.class);

	private final TestSettings settings;

	private final BooleanSupplier docker;

	ServerChooser(TestSettings settings) {
		this(settings, () -> DockerServer.isAvailable(settings));
	}

	ServerChooser(TestSettings settings, BooleanSupplier docker) {
		this.settings = settings;
		this.docker = docker;
	}

	TestServer choose(TestServer requested) {
		TestServer server = (requested != TestServer.AUTO) ? requested : configured();
		if (server != TestServer.AUTO) {
			return server;
		}
		if (this.settings.get(URL_VARIABLE) != null) {
			return TestServer.URL;
		}
		return this.docker.getAsBoolean() ? TestServer.DOCKER : TestServer.EMBEDDED;
	}

	TestDatabase createDatabase(TestServer requested) {
		return switch (choose(requested)) {
			case URL -> announce(onUrl(), "the server of " + URL_VARIABLE);
			case DOCKER -> announce(inDocker(), "SingleStore's dev image in Docker");
			case FREE_TIER -> announce(onFreeTier(), "SingleStore's public free tier");
			case EMBEDDED, AUTO -> announce(onEmbedded(), "the embedded MariaDB, a test double of SingleStore");
		};
	}

	private TestServer configured() {
		String name = Objects.requireNonNullElse(this.settings.get(SERVER_PROPERTY), "auto");
		try {
			return TestServer.valueOf(name.trim().replace('-', '_').toUpperCase(Locale.ROOT));
		}
		catch (IllegalArgumentException ex) {
			throw new IllegalStateException(
					SERVER_PROPERTY + " is '" + name + "'; use auto, url, docker, embedded or free-tier", ex);
		}
	}

	private TestDatabase onEmbedded() {
		Boolean strict = this.settings.flag(EmbeddedServer.STRICT_PROPERTY);
		TestDatabase database = EmbeddedServer.shared().createDatabase();
		if (strict != null) {
			EmbeddedServer.shared().setStrict(database, strict);
		}
		return database;
	}

	private TestDatabase onUrl() {
		String url = this.settings.get(URL_VARIABLE);
		Assert.state(url != null, "This test runs on the server of " + URL_VARIABLE + ", which is not set");
		return TestDatabase.createOn(ServerUrl.parse(url, this.settings), () -> true);
	}

	private TestDatabase inDocker() {
		Assert.state(this.docker.getAsBoolean(), "This test needs Docker, and org.testcontainers:testcontainers-jdbc "
				+ "on the classpath. Provide both, or choose another server");
		return DockerServer.createDatabase();
	}

	private TestDatabase onFreeTier() {
		String url = this.settings.get("singlestoredb.test.free-tier-url");
		return new FreeTier(Objects.requireNonNullElse(url, FreeTier.URL)).openSession();
	}

	private static TestDatabase announce(TestDatabase database, String server) {
		logger.info("Test database " + database + " is on " + server);
		return database;
	}

}
