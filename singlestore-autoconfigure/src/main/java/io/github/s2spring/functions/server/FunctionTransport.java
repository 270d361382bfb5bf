package io.github.s2spring.functions.server;

import java.io.IOException;
import java.net.ServerSocket;

import io.github.s2spring.functions.registration.FunctionDeclarations;

/**
 * One way for the database to reach the functions.
 */
interface FunctionTransport {

	ServerSocket bind(int backlog) throws IOException;

	/**
	 * The URL or path by which the database knows the bound socket.
	 */
	String address(ServerSocket socket);

	/**
	 * Answers a connection's requests until it ends.
	 */
	void serve(CallerConnection caller, FunctionDeclarations declarations) throws IOException;

}
