package io.github.s2spring.test.internal.front;

/**
 * The commands that the front has to understand. Any other is answered by one packet.
 */
enum ProtocolCommand {

	QUIT(1), USE(2), QUERY(3), LIST_FIELDS(4), LIST_PROCESSES(10), CHANGE_USER(17), PREPARE(22), EXECUTE(23),
	SEND_LONG_DATA(24), CLOSE_STATEMENT(25), RESET_STATEMENT(26), SET_OPTION(27), FETCH(28), RESET_CONNECTION(31),
	OTHER(-1);

	private final int code;

	ProtocolCommand(int code) {
		this.code = code;
	}

	static ProtocolCommand of(byte[] packet) {
		for (ProtocolCommand command : values()) {
			if (packet.length > 0 && packet[0] == command.code) {
				return command;
			}
		}
		return OTHER;
	}

	byte[] with(String text) {
		return new PacketWriter().integer(this.code, 1).text(text).toPacket();
	}

	byte[] with(int statementId) {
		return new PacketWriter().integer(this.code, 1).integer(statementId, 4).toPacket();
	}

}
