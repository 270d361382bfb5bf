package io.github.s2spring.test;

import org.springframework.core.env.StandardEnvironment;

/**
 * The kinds of server that a test's database can be on.
 */
public enum TestServer {

	/**
	 * What {@code singlestoredb.test.server} names if it is set; else {@link #URL} if
	 * there is one, else {@link #DOCKER} if it is there, else {@link #EMBEDDED}.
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
	 * Create a temporary database, and log where it is.
	 */
	public TestDatabase createDatabase() {
		return new ServerChooser(Settings.of(new StandardEnvironment())).createDatabase(this);
	}

}
