package io.github.s2spring.functions;

import java.io.IOException;
import java.net.ServerSocket;

/**
 * One way for the database to reach the functions.
 */
interface Transport {

	ServerSocket bind(int backlog) throws IOException;

	/**
	 * The URL or path by which the database knows the bound socket.
	 */
	String address(ServerSocket socket);

	/**
	 * Answers a connection's requests until it ends.
	 */
	void serve(Caller caller, Declarations declarations) throws IOException;

}
