package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.test.internal.dialect.ClientSession;
import io.github.s2spring.test.internal.dialect.SqlError;
import io.github.s2spring.test.internal.dialect.StatementPlan;

/**
 * Passes the engine's replies to the client. An error packet is thrown as a
 * {@link SqlError}, so that it takes the same way out as the front's own errors.
 */
final class ReplyRelay {

	private final PacketChannel client;

	private final PacketChannel engine;

	private final ClientSession session;

	ReplyRelay(PacketChannel client, PacketChannel engine, ClientSession session) {
		this.client = client;
		this.engine = engine;
		this.session = session;
	}

	void sendToEngine(byte[] command) throws IOException {
		try {
			this.engine.sendCommand(command);
		}
		catch (IOException ex) {
			// The engine says why before it hangs up, as it does for an oversized packet
			this.client.send(this.engine.read());
			throw ex;
		}
	}

	/**
	 * Pass on every result of a statement.
	 * @param more whether the client should expect the results of a further statement
	 * @return the columns of the last result, for fetches from a cursor
	 */
	List<TranslatedColumn> results(StatementPlan plan, RowFormat format, boolean more) throws IOException {
		List<TranslatedColumn> columns = List.of();
		while (true) {
			byte[] packet = next();
			if (StatusPackets.asksForFile(packet)) {
				FileUpload.relay(packet, this.client, this.engine, plan.expectsGzippedFile());
				continue;
			}
			if (!StatusPackets.isOk(packet)) {
				this.client.write(packet);
				columns = columns(new PacketReader(packet, 0).length(), plan);
				packet = next();
				if ((StatusPackets.status(packet) & StatusPackets.CURSOR_EXISTS) == 0) {
					end(packet, more);
					packet = rows(columns, format);
				}
			}
			if ((StatusPackets.status(packet) & StatusPackets.MORE_RESULTS) == 0) {
				finish(plan, packet, more);
				return columns;
			}
			end(packet, more);
		}
	}

	/**
	 * Pass on a number of column definitions.
	 */
	private List<TranslatedColumn> columns(int count, StatementPlan plan) throws IOException {
		List<TranslatedColumn> columns = new ArrayList<>();
		while (columns.size() < count) {
			columns.add(column(next(), columns.size(), plan));
		}
		return columns;
	}

	/**
	 * Pass on column definitions, and the EOF packet after them.
	 */
	void definitions(StatementPlan plan) throws IOException {
		byte[] packet = next();
		for (int position = 0; !StatusPackets.isEof(packet); position++) {
			column(packet, position, plan);
			packet = next();
		}
		this.client.write(packet);
	}

	/**
	 * Pass on rows.
	 * @return the EOF packet after them, which has not been passed on
	 */
	byte[] rows(List<TranslatedColumn> columns, RowFormat format) throws IOException {
		boolean converts = columns.stream().anyMatch(TranslatedColumn::converts);
		SqlError failure = null;
		byte[] packet = next();
		for (; !StatusPackets.isEof(packet); packet = next()) {
			try {
				if (failure == null) {
					this.client.write(converts ? format.convert(packet, columns) : packet);
				}
			}
			catch (IllegalArgumentException ex) {
				// Read on, or the next reply would get the remaining rows
				failure = SqlError.badValue(ex);
			}
		}
		if (failure != null) {
			throw failure;
		}
		return packet;
	}

	/**
	 * Pass on a reply of one packet.
	 */
	void single() throws IOException {
		byte[] packet = next();
		if (StatusPackets.isOk(packet)) {
			noteStatus(StatusPackets.status(packet));
		}
		this.client.write(packet);
	}

	byte[] next() throws IOException {
		byte[] packet = this.engine.readFor(this.client);
		if (StatusPackets.isError(packet)) {
			throw StatusPackets.readError(packet).explained();
		}
		return packet;
	}

	void noteStatus(int status) {
		this.session.setStatus((status & StatusPackets.IN_TRANSACTION) != 0,
				(status & StatusPackets.NO_BACKSLASH_ESCAPES) == 0, (status & StatusPackets.ANSI_QUOTES) != 0);
	}

	private TranslatedColumn column(byte[] definition, int position, StatementPlan plan) throws IOException {
		TranslatedColumn column = new TranslatedColumn(definition, position, plan, this.session);
		this.client.write(column.definition());
		return column;
	}

	/**
	 * The client hears of success only once the plan's remaining steps have run.
	 */
	private void finish(StatementPlan plan, byte[] packet, boolean more) throws IOException {
		plan.succeeded();
		String finalQuery = plan.finalQuery();
		if (finalQuery != null) {
			sendToEngine(ProtocolCommand.QUERY.with(finalQuery));
			results(this.session.unchanged(finalQuery), RowFormat.TEXT, more);
		}
		else {
			end(packet, more);
		}
	}

	private void end(byte[] okOrEof, boolean more) throws IOException {
		noteStatus(StatusPackets.status(okOrEof));
		if (more) {
			StatusPackets.announceMoreResults(okOrEof);
		}
		this.client.write(okOrEof);
	}

}
