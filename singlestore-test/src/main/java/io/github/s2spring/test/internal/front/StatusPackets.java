package io.github.s2spring.test.internal.front;

import io.github.s2spring.test.internal.dialect.SqlError;

/**
 * The packets that end a reply: OK, EOF and error.
 */
final class StatusPackets {

	static final int IN_TRANSACTION = 0x1;

	static final int MORE_RESULTS = 0x8;

	static final int CURSOR_EXISTS = 0x40;

	static final int NO_BACKSLASH_ESCAPES = 0x200;

	static final int ANSI_QUOTES = 0x8000;

	private StatusPackets() {
	}

	static boolean isOk(byte[] packet) {
		return packet[0] == 0;
	}

	static boolean isError(byte[] packet) {
		return packet[0] == (byte) 0xFF;
	}

	/**
	 * A row can start with the same byte, but is then longer.
	 */
	static boolean isEof(byte[] packet) {
		return packet[0] == (byte) 0xFE && packet.length < 9;
	}

	static boolean asksForFile(byte[] packet) {
		return packet[0] == (byte) 0xFB;
	}

	static int status(byte[] okOrEof) {
		return new PacketReader(okOrEof, statusPosition(okOrEof)).integer(2);
	}

	static void announceMoreResults(byte[] okOrEof) {
		PacketWriter.overwrite(okOrEof, statusPosition(okOrEof), status(okOrEof) | MORE_RESULTS, 2);
	}

	static SqlError readError(byte[] packet) {
		PacketReader reader = new PacketReader(packet, 1);
		int code = reader.integer(2);
		String state = PacketReader.text(reader.bytes(6)).substring(1);
		return new SqlError(code, state, reader.restAsText());
	}

	static byte[] error(SqlError error) {
		return new PacketWriter().integer(0xFF, 1)
			.integer(error.code(), 2)
			.text("#" + error.state() + error.getMessage())
			.toPacket();
	}

	private static int statusPosition(byte[] okOrEof) {
		if (!isOk(okOrEof)) {
			return 3;
		}
		// The affected rows and the last insert ID come first
		PacketReader reader = new PacketReader(okOrEof, 1);
		reader.length();
		reader.length();
		return reader.position();
	}

}
