package io.github.s2spring.test.internal.dialect;

import java.util.HashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.syntax.SqlTokenizer;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * The front's state for one connection. Only that connection's thread changes it, except
 * to interrupt it.
 */
public final class ClientSession {

	final ServerState cluster;

	final int id;

	final Map<String, String> attributes;

	final EngineConnection engine;

	/** The system variables that this connection has changed. */
	final Map<String, Object> variables = new HashMap<>();

	/** The user variables that were set to vectors, by their names in lower case. */
	final Map<String, PackedVectorType> vectorVariables = new HashMap<>();

	final Map<QualifiedName, TrackedTable> temporaryTables = new HashMap<>();

	/** Set by a {@code KILL}, for a statement that waits in the front. */
	volatile boolean interrupted;

	private String database = "";

	private boolean inTransaction;

	private boolean backslashEscapes;

	private boolean ansiQuotes;

	ClientSession(ServerState cluster, int id, Map<String, String> attributes, EngineConnection engine) {
		this.cluster = cluster;
		this.id = id;
		this.attributes = attributes;
		this.engine = engine;
	}

	public ClientScript script(String text, boolean multiStatements) {
		return new ClientScript(this, text, multiStatements, false);
	}

	public StatementPlan prepare(String text) {
		return new ClientScript(this, text, false, true).next();
	}

	public StatementPlan unchanged(String sql) {
		return new ClientStatement(this, "", tokenizer("", 0).statement(), false).plan.sending(sql);
	}

	public void use(String database) {
		this.database = database;
	}

	/**
	 * Take note of what the engine's last reply said about the connection.
	 */
	public void setStatus(boolean inTransaction, boolean backslashEscapes, boolean ansiQuotes) {
		this.inTransaction = inTransaction;
		this.backslashEscapes = backslashEscapes;
		this.ansiQuotes = ansiQuotes;
	}

	public boolean sendsExtendedTypes() {
		return SystemVariables.isOn(this, "enable_extended_types_metadata");
	}

	public boolean sendsPackedVectors() {
		return "BINARY".equals(SystemVariables.value(this, "vector_type_project_format"));
	}

	public void reset() {
		this.variables.clear();
		this.vectorVariables.clear();
		this.temporaryTables.clear();
		ResultTableStatements.dropAllOf(this);
	}

	public void close() {
		this.cluster.sessions.remove(this.id, this);
		reset();
	}

	String database() {
		return this.database;
	}

	boolean inTransaction() {
		return this.inTransaction;
	}

	SqlTokenizer tokenizer(String text, int position) {
		return new SqlTokenizer(text, position, this.backslashEscapes, this.ansiQuotes);
	}

	/**
	 * Read a name, which is in the current database unless it says otherwise.
	 */
	QualifiedName name(SqlNodes nodes, int index) {
		return nodes.is(index + 1, ".") ? new QualifiedName(nodes.at(index).value(), nodes.at(index + 2).value())
				: new QualifiedName(this.database, nodes.at(index).value());
	}

	/**
	 * Find a table that was made through the front.
	 */
	@Nullable TrackedTable table(QualifiedName name) {
		QualifiedName key = this.cluster.tableKey(name);
		return this.temporaryTables.getOrDefault(key, this.cluster.tables.get(key));
	}

	void putTable(QualifiedName name, TrackedTable table) {
		(table.temporary ? this.temporaryTables : this.cluster.tables).put(this.cluster.tableKey(name), table);
	}

	@Nullable TrackedTable removeTable(QualifiedName name) {
		TrackedTable table = this.temporaryTables.remove(this.cluster.tableKey(name));
		return (table != null) ? table : this.cluster.tables.remove(this.cluster.tableKey(name));
	}

}
