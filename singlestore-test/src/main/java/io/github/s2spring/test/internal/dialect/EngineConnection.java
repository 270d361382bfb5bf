package io.github.s2spring.test.internal.dialect;

import java.util.List;

/**
 * A session's own connection to the engine.
 */
public interface EngineConnection {

	/**
	 * Run a statement as it is.
	 * @return the first column of its rows
	 * @throws SqlError if it fails
	 */
	List<String> run(String sql);

	/**
	 * Throw an exception if the client or the engine has hung up.
	 */
	void checkConnected();

}
