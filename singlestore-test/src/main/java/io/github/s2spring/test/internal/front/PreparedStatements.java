package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.github.s2spring.test.internal.dialect.ClientSession;
import io.github.s2spring.test.internal.dialect.SqlError;
import io.github.s2spring.test.internal.dialect.StatementPlan;

/**
 * The server-side prepared statements of one connection. A translation can hold things
 * that change, such as a variable's value or a column's type. So a statement is
 * translated for each execution, and prepared again if the result differs.
 */
final class PreparedStatements {

	/** Stands for the latest statement, so that a client need not wait for its ID. */
	private static final int LATEST = -1;

	private static final int EXECUTE_HEADER_SIZE = 10;

	private final Map<Integer, Prepared> statements = new HashMap<>();

	private final PacketChannel client;

	private final ReplyRelay replies;

	private final ClientSession session;

	private int latestId;

	PreparedStatements(PacketChannel client, ReplyRelay replies, ClientSession session) {
		this.client = client;
		this.replies = replies;
		this.session = session;
	}

	void prepare(String sql) throws IOException {
		this.latestId = 0;
		StatementPlan plan = this.session.prepare(sql);
		this.replies.sendToEngine(ProtocolCommand.PREPARE.with(plan.sql()));
		byte[] packet = this.replies.next();
		this.client.write(packet);
		Reply reply = Reply.of(packet);
		for (int i = 0; i < reply.definitionLists(); i++) {
			this.replies.definitions(plan);
		}
		this.latestId = reply.id();
		this.statements.put(reply.id(), new Prepared(sql, plan.sql(), reply));
	}

	void execute(byte[] command) throws IOException {
		Prepared statement = find(command);
		StatementPlan plan = refresh(statement);
		plan.start();
		this.replies.sendToEngine(statement.withTypes(statement.addressed(command)));
		statement.columns = this.replies.results(plan, RowFormat.BINARY, false);
	}

	void fetch(byte[] command) throws IOException {
		Prepared statement = find(command);
		this.replies.sendToEngine(statement.addressed(command));
		this.client.write(this.replies.rows(statement.columns, RowFormat.BINARY));
	}

	void reset(byte[] command) throws IOException {
		Prepared statement = find(command);
		this.replies.sendToEngine(statement.addressed(command));
		this.replies.single();
	}

	void sendLongData(byte[] command) throws IOException {
		try {
			Prepared statement = find(command);
			refresh(statement);
			this.replies.sendToEngine(statement.addressed(command));
		}
		catch (SqlError ex) {
			// This command has no reply. The execution will meet the same error.
		}
	}

	void close(byte[] command) throws IOException {
		Prepared statement = this.statements.remove(id(command));
		if (statement != null) {
			this.replies.sendToEngine(statement.addressed(command));
		}
	}

	void clear() {
		this.statements.clear();
	}

	private StatementPlan refresh(Prepared statement) throws IOException {
		StatementPlan plan = this.session.prepare(statement.sql);
		if (!plan.sql().equals(statement.translated)) {
			this.replies.sendToEngine(ProtocolCommand.PREPARE.with(plan.sql()));
			Reply reply = Reply.of(this.replies.next());
			int lists = reply.definitionLists();
			while (lists > 0) {
				lists -= StatusPackets.isEof(this.replies.next()) ? 1 : 0;
			}
			this.replies.sendToEngine(ProtocolCommand.CLOSE_STATEMENT.with(statement.engineId));
			statement.engineId = reply.id();
			statement.translated = plan.sql();
		}
		return plan;
	}

	private Prepared find(byte[] command) {
		Prepared statement = this.statements.get(id(command));
		if (statement == null) {
			throw new SqlError(1243, "HY000", "Unknown prepared statement handler (" + id(command) + ")");
		}
		return statement;
	}

	private int id(byte[] command) {
		int id = new PacketReader(command, 1).integer(4);
		return (id != LATEST) ? id : this.latestId;
	}

	private record Reply(int id, int columns, int parameters) {

		static Reply of(byte[] packet) {
			PacketReader reader = new PacketReader(packet, 1);
			return new Reply(reader.integer(4), reader.integer(2), reader.integer(2));
		}

		int definitionLists() {
			return Integer.signum(this.columns) + Integer.signum(this.parameters);
		}

	}

	private static final class Prepared {

		private final String sql;

		private final int parameters;

		private String translated;

		private int engineId;

		private byte[] types = {};

		private List<TranslatedColumn> columns = List.of();

		Prepared(String sql, String translated, Reply reply) {
			this.sql = sql;
			this.translated = translated;
			this.engineId = reply.id();
			this.parameters = reply.parameters();
		}

		byte[] addressed(byte[] command) {
			PacketWriter.overwrite(command, 1, this.engineId, 4);
			return command;
		}

		/**
		 * A client may send the parameters' types only once, but a statement that was
		 * prepared again has not seen them.
		 */
		byte[] withTypes(byte[] execute) {
			if (this.parameters == 0) {
				return execute;
			}
			int flag = EXECUTE_HEADER_SIZE + (this.parameters + 7) / 8;
			PacketReader reader = new PacketReader(execute, flag);
			if (reader.integer(1) != 0) {
				this.types = reader.bytes(2 * this.parameters);
				return execute;
			}
			return new PacketWriter().bytes(Arrays.copyOf(execute, flag))
				.integer(Integer.signum(this.types.length), 1)
				.bytes(this.types)
				.bytes(reader.rest())
				.toPacket();
		}

	}

}
