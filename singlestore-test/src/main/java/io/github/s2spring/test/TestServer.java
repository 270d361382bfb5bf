package io.github.s2spring.test;

import org.springframework.core.env.StandardEnvironment;

/**
 * The kinds of server that a test's database can be on.
 */
public enum TestServer {

	/**
	 * The server that {@code singlestoredb.test.server} names. If that is not set:
	 * {@link #URL} if {@code SINGLESTOREDB_URL} is set, else {@link #DOCKER} if Docker
	 * and Testcontainers are available, else {@link #EMBEDDED}.
	 */
	AUTO,

	/**
	 * The server of {@code SINGLESTOREDB_URL}. The database named there is not touched.
	 */
	URL,

	/**
	 * One {@link SingleStoreContainer} for the whole JVM.
	 */
	DOCKER,

	/**
	 * {@link EmbeddedServer#shared()}, which is not SingleStore.
	 */
	EMBEDDED,

	/**
	 * An anonymous session on the vendor's public free tier, by an undocumented API. The
	 * test's data leaves your machine, so this is never chosen unless you name it.
	 */
	FREE_TIER;

	/**
	 * Create a temporary database, which the caller should close to drop it, and log
	 * where it is. The first call for {@link #DOCKER} or {@link #EMBEDDED} starts that
	 * server and waits for it.
	 * @throws IllegalStateException if the server is not configured, cannot be reached,
	 * or refuses to create the database
	 */
	public TestDatabase createDatabase() {
		return new ServerChooser(TestSettings.of(new StandardEnvironment())).createDatabase(this);
	}

}
