package io.github.s2spring.test.internal.front;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the front needs to know from a client's request to sign in.
 *
 * @param capabilities the protocol features that the client uses
 * @param database the first database, or empty
 * @param attributes what the client says about itself
 */
record LoginRequest(int capabilities, String database, Map<String, String> attributes) {

	private static final int WITH_DATABASE = 0x8;

	private static final int MULTI_STATEMENTS = 0x10000;

	private static final int PLUGIN_NAME = 0x80000;

	private static final int ATTRIBUTES = 0x100000;

	private static final int LONG_PASSWORD_DATA = 0x200000;

	static LoginRequest ofHandshake(byte[] packet) {
		int capabilities = new PacketReader(packet, 0).integer(4);
		PacketReader reader = new PacketReader(packet, 32);
		reader.terminatedText();
		reader.bytes(((capabilities & LONG_PASSWORD_DATA) != 0) ? reader.length() : reader.integer(1));
		String database = ((capabilities & WITH_DATABASE) != 0) ? reader.terminatedText() : "";
		return new LoginRequest(capabilities, database, readAttributes(reader, capabilities));
	}

	/**
	 * Return the database that a request to change the user names, or an empty string.
	 */
	static String databaseOf(byte[] changeUser) {
		PacketReader reader = new PacketReader(changeUser, 1);
		reader.terminatedText();
		reader.bytes(reader.integer(1));
		return reader.terminatedText();
	}

	boolean allowsMultiStatements() {
		return (this.capabilities & MULTI_STATEMENTS) != 0;
	}

	private static Map<String, String> readAttributes(PacketReader reader, int capabilities) {
		if ((capabilities & PLUGIN_NAME) != 0) {
			reader.terminatedText();
		}
		Map<String, String> attributes = new LinkedHashMap<>();
		if ((capabilities & ATTRIBUTES) != 0 && reader.hasMore()) {
			PacketReader pairs = new PacketReader(reader.bytes(reader.length()), 0);
			while (pairs.hasMore()) {
				attributes.put(pairs.countedText(), pairs.countedText());
			}
		}
		return attributes;
	}

}
