package io.github.s2spring.test.internal.front;

import java.io.EOFException;
import java.io.IOException;

import io.github.s2spring.test.internal.dialect.ClientScript;
import io.github.s2spring.test.internal.dialect.ClientSession;
import io.github.s2spring.test.internal.dialect.ServerState;
import io.github.s2spring.test.internal.dialect.SqlError;
import io.github.s2spring.test.internal.dialect.StatementPlan;

/**
 * Serves the commands of one client that has signed in, one at a time.
 */
final class ClientConversation implements AutoCloseable {

	private final PacketChannel client;

	private final PacketChannel engine;

	private final ClientSession session;

	private final ReplyRelay replies;

	private final PreparedStatements prepared;

	private boolean multiStatements;

	private boolean answering;

	ClientConversation(SignedInConnection signIn, ServerState cluster) {
		this.client = signIn.client();
		this.engine = signIn.engine();
		LoginRequest login = signIn.login();
		this.session = cluster.open(signIn.connectionId(), login.attributes(),
				new EngineLink(this.client, this.engine));
		this.session.use(login.database());
		this.replies = new ReplyRelay(this.client, this.engine, this.session);
		this.replies.noteStatus(signIn.status());
		this.prepared = new PreparedStatements(this.client, this.replies, this.session);
		this.multiStatements = login.allowsMultiStatements();
	}

	void serve() throws IOException {
		for (byte[] packet = nextCommand(); ProtocolCommand
			.of(packet) != ProtocolCommand.QUIT; packet = nextCommand()) {
			this.answering = true;
			try {
				answer(packet);
			}
			catch (SqlError ex) {
				this.client.write(StatusPackets.error(ex));
			}
			this.answering = false;
			this.client.flush();
		}
	}

	/**
	 * Release what the session holds, and tell the engine that the end is orderly. An
	 * engine that is still answering can be told nothing, and only stops if the socket is
	 * closed.
	 */
	@Override
	public void close() throws IOException {
		if (this.answering) {
			this.engine.close();
		}
		this.session.close();
		this.engine.sendCommand(ProtocolCommand.QUIT.with(""));
	}

	/**
	 * The engine speaks unasked only to say that it is closing the connection.
	 */
	private byte[] nextCommand() throws IOException {
		while (!this.client.awaitInput(PacketChannel.WATCH_INTERVAL_MILLIS)) {
			if (this.engine.awaitInput(1)) {
				throw new EOFException("The engine ended the connection");
			}
		}
		return this.client.read();
	}

	private void answer(byte[] packet) throws IOException {
		switch (ProtocolCommand.of(packet)) {
			case QUERY -> query(text(packet));
			case PREPARE -> this.prepared.prepare(text(packet));
			case EXECUTE -> this.prepared.execute(packet);
			case FETCH -> this.prepared.fetch(packet);
			case SEND_LONG_DATA -> this.prepared.sendLongData(packet);
			case RESET_STATEMENT -> this.prepared.reset(packet);
			case CLOSE_STATEMENT -> this.prepared.close(packet);
			case CHANGE_USER -> changeUser(packet);
			case USE -> {
				relay(packet);
				this.session.use(text(packet));
			}
			case SET_OPTION -> {
				relay(packet);
				this.multiStatements = packet[1] == 0;
			}
			case RESET_CONNECTION -> {
				reset();
				relay(packet);
			}
			case LIST_FIELDS -> {
				this.replies.sendToEngine(packet);
				this.replies.definitions(this.session.unchanged(""));
			}
			case LIST_PROCESSES -> query("SHOW PROCESSLIST");
			default -> relay(packet);
		}
	}

	/**
	 * Statements go to the engine one by one, as each can change how the next translates.
	 */
	private void query(String text) throws IOException {
		ClientScript script = this.session.script(text, this.multiStatements);
		do {
			StatementPlan plan = script.next();
			plan.start();
			this.replies.sendToEngine(ProtocolCommand.QUERY.with(plan.sql()));
			this.replies.results(plan, RowFormat.TEXT, script.hasNext());
		}
		while (script.hasNext());
	}

	private void changeUser(byte[] packet) throws IOException {
		reset();
		this.replies.sendToEngine(packet);
		byte[] verdict = SignedInConnection.authenticate(this.client, this.engine);
		if (StatusPackets.isOk(verdict)) {
			this.replies.noteStatus(StatusPackets.status(verdict));
			this.session.use(LoginRequest.databaseOf(packet));
		}
	}

	private void reset() {
		this.session.reset();
		this.prepared.clear();
	}

	private void relay(byte[] packet) throws IOException {
		this.replies.sendToEngine(packet);
		this.replies.single();
	}

	private static String text(byte[] packet) {
		return new PacketReader(packet, 1).restAsText();
	}

}
