package io.github.s2spring.sql;

/**
 * Which engine variables to read or write.
 */
public enum VariableScope {

	/**
	 * No scope keyword, which the server takes to mean the session.
	 */
	DEFAULT("", ""),

	/**
	 * The node that the connection reaches.
	 */
	GLOBAL("GLOBAL ", "GLOBAL "),

	/**
	 * The connection.
	 */
	LOCAL("LOCAL ", "SESSION "),

	/**
	 * The cluster, with no further keyword.
	 */
	CLUSTER("CLUSTER ", "CLUSTER "),

	/**
	 * Global variables across the cluster.
	 */
	CLUSTER_GLOBAL("CLUSTER GLOBAL ", "CLUSTER GLOBAL "),

	/**
	 * Session variables across the cluster.
	 */
	CLUSTER_LOCAL("CLUSTER LOCAL ", "CLUSTER SESSION ");

	private final String showKeywords;

	private final String setKeywords;

	VariableScope(String showKeywords, String setKeywords) {
		this.showKeywords = showKeywords;
		this.setKeywords = setKeywords;
	}

	String show() {
		return "SHOW " + this.showKeywords + "VARIABLES";
	}

	String set(String name, String value) {
		return "SET " + this.setKeywords + name + " = " + value;
	}

}
