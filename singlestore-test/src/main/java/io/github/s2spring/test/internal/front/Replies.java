package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.test.internal.dialect.Plan;
import io.github.s2spring.test.internal.dialect.Session;
import io.github.s2spring.test.internal.dialect.SqlError;

/**
 * Passes the engine's replies to the client. An error packet is thrown as a
 * {@link SqlError}, so that it takes the same way out as the front's own errors.
 */
final class Replies {

	private final Channel client;

	private final Channel engine;

	private final Session session;

	Replies(Channel client, Channel engine, Session session) {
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
	List<ResultColumn> results(Plan plan, RowFormat format, boolean more) throws IOException {
		List<ResultColumn> columns = List.of();
		while (true) {
			byte[] packet = next();
			if (Packets.asksForFile(packet)) {
				upload(packet);
				continue;
			}
			if (!Packets.isOk(packet)) {
				this.client.write(packet);
				columns = columns(new PacketReader(packet, 0).length(), plan);
				packet = next();
				if ((Packets.status(packet) & Packets.CURSOR_EXISTS) == 0) {
					end(packet, more);
					packet = rows(columns, format);
				}
			}
			if ((Packets.status(packet) & Packets.MORE_RESULTS) == 0) {
				finish(plan, packet, more);
				return columns;
			}
			end(packet, more);
		}
	}

	/**
	 * Pass on a number of column definitions.
	 */
	private List<ResultColumn> columns(int count, Plan plan) throws IOException {
		List<ResultColumn> columns = new ArrayList<>();
		while (columns.size() < count) {
			columns.add(column(next(), columns.size(), plan));
		}
		return columns;
	}

	/**
	 * Pass on column definitions, and the EOF packet after them.
	 */
	void definitions(Plan plan) throws IOException {
		byte[] packet = next();
		for (int position = 0; !Packets.isEof(packet); position++) {
			column(packet, position, plan);
			packet = next();
		}
		this.client.write(packet);
	}

	/**
	 * Pass on rows.
	 * @return the EOF packet after them, which has not been passed on
	 */
	byte[] rows(List<ResultColumn> columns, RowFormat format) throws IOException {
		boolean converts = columns.stream().anyMatch(ResultColumn::converts);
		SqlError failure = null;
		byte[] packet = next();
		for (; !Packets.isEof(packet); packet = next()) {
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
		if (Packets.isOk(packet)) {
			noteStatus(Packets.status(packet));
		}
		this.client.write(packet);
	}

	byte[] next() throws IOException {
		byte[] packet = this.engine.readFor(this.client);
		if (Packets.isError(packet)) {
			throw Packets.readError(packet).explained();
		}
		return packet;
	}

	void noteStatus(int status) {
		this.session.setStatus((status & Packets.IN_TRANSACTION) != 0, (status & Packets.NO_BACKSLASH_ESCAPES) == 0,
				(status & Packets.ANSI_QUOTES) != 0);
	}

	private ResultColumn column(byte[] definition, int position, Plan plan) throws IOException {
		ResultColumn column = new ResultColumn(definition, position, plan, this.session);
		this.client.write(column.definition());
		return column;
	}

	/**
	 * The client hears of success only once the plan's remaining steps have run.
	 */
	private void finish(Plan plan, byte[] packet, boolean more) throws IOException {
		plan.succeeded();
		String finalQuery = plan.finalQuery();
		if (finalQuery != null) {
			sendToEngine(Command.QUERY.with(finalQuery));
			results(this.session.unchanged(finalQuery), RowFormat.TEXT, more);
		}
		else {
			end(packet, more);
		}
	}

	private void end(byte[] okOrEof, boolean more) throws IOException {
		noteStatus(Packets.status(okOrEof));
		if (more) {
			Packets.announceMoreResults(okOrEof);
		}
		this.client.write(okOrEof);
	}

	private void upload(byte[] request) throws IOException {
		this.client.send(request);
		byte[] data;
		do {
			data = this.client.readFor(this.engine);
			this.engine.write(data);
		}
		while (data.length > 0);
		this.engine.flush();
	}

}
