package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.test.internal.dialect.Engine;

/**
 * Runs the front's own statements on a client's connection to the engine, between those
 * of the client.
 */
final class EngineLink implements Engine {

	private final Channel client;

	private final Channel engine;

	EngineLink(Channel client, Channel engine) {
		this.client = client;
		this.engine = engine;
	}

	@Override
	public List<String> run(String sql) {
		try {
			this.engine.sendCommand(Command.QUERY.with(sql));
			List<String> values = new ArrayList<>();
			if (!Packets.isOk(next())) {
				while (!Packets.isEof(next())) {
					// The columns' definitions are of no interest
				}
				for (byte[] row = next(); !Packets.isEof(row); row = next()) {
					values.add(new PacketReader(row, 0).countedText());
				}
			}
			return values;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public void checkConnected() {
		try {
			this.client.checkOpen();
			this.engine.checkOpen();
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private byte[] next() throws IOException {
		byte[] packet = this.engine.read();
		if (Packets.isError(packet)) {
			throw Packets.readError(packet);
		}
		return packet;
	}

}
