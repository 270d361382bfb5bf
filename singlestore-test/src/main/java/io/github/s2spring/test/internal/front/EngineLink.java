package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.test.internal.dialect.EngineConnection;

/**
 * Runs the front's own statements on a client's connection to the engine, between those
 * of the client.
 */
final class EngineLink implements EngineConnection {

	private final PacketChannel client;

	private final PacketChannel engine;

	EngineLink(PacketChannel client, PacketChannel engine) {
		this.client = client;
		this.engine = engine;
	}

	@Override
	public List<String> run(String sql) {
		try {
			this.engine.sendCommand(ProtocolCommand.QUERY.with(sql));
			List<String> values = new ArrayList<>();
			if (!StatusPackets.isOk(next())) {
				while (!StatusPackets.isEof(next())) {
					// The columns' definitions are of no interest
				}
				for (byte[] row = next(); !StatusPackets.isEof(row); row = next()) {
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
		if (StatusPackets.isError(packet)) {
			throw StatusPackets.readError(packet);
		}
		return packet;
	}

}
