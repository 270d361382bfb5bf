package io.github.s2spring.test.internal.dialect;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import io.github.s2spring.test.internal.syntax.SqlLiterals;

/**
 * The state that the front keeps for the whole server, because the engine (MariaDB) has
 * no place for it. It outlives a restart of the engine, as the engine's data does.
 */
public final class ServerState {

	static final int PARTITIONS = 4;

	private static final Log logger = LogFactory.getLog("io.github.s2spring.test.EmbeddedServer");

	final Map<QualifiedName, TrackedTable> tables = new ConcurrentHashMap<>();

	/** The bytes of the largest character in each database's character set. */
	final Map<QualifiedName, Integer> characterSizes = new ConcurrentHashMap<>();

	final Map<QualifiedName, TableFunction> tableFunctions = new ConcurrentHashMap<>();

	final Set<QualifiedName> returningProcedures = ConcurrentHashMap.newKeySet();

	/** Whether each pipeline is running. */
	final Map<QualifiedName, Boolean> pipelines = new ConcurrentHashMap<>();

	/** The type of each link. */
	final Map<QualifiedName, String> links = new ConcurrentHashMap<>();

	final Map<QualifiedName, StoredResultTable> resultTables = new ConcurrentHashMap<>();

	/** The system variables that {@code SET GLOBAL} has changed. */
	final Map<String, Object> variables = new ConcurrentHashMap<>();

	final Map<Integer, ClientSession> sessions = new ConcurrentHashMap<>();

	private final Map<String, Boolean> strictDatabases = new ConcurrentHashMap<>();

	private final Set<QualifiedName> warnings = ConcurrentHashMap.newKeySet();

	private final AtomicLong ids = new AtomicLong();

	private final BooleanSupplier strictByDefault;

	private final boolean caseSensitive;

	/**
	 * Create the state of a new server.
	 * @param caseSensitive whether the engine tells tables apart by the case of their
	 * names
	 */
	public ServerState(BooleanSupplier strictByDefault, boolean caseSensitive) {
		this.caseSensitive = caseSensitive;
		this.strictByDefault = strictByDefault;
	}

	public ClientSession open(int connectionId, Map<String, String> attributes, EngineConnection engine) {
		ClientSession session = new ClientSession(this, connectionId, attributes, engine);
		this.sessions.put(connectionId, session);
		return session;
	}

	/**
	 * Set whether what SingleStore refuses is an error for the users of one database.
	 */
	public void setStrict(String database, boolean strict) {
		this.strictDatabases.put(database, strict);
	}

	/**
	 * Forget what a server forgets when it stops.
	 */
	public void restart() {
		this.variables.clear();
		this.resultTables.clear();
		this.sessions.clear();
	}

	QualifiedName tableKey(QualifiedName name) {
		return this.caseSensitive ? name : name.inLowerCase();
	}

	boolean isStrict(String database) {
		Boolean strict = this.strictDatabases.get(database);
		return (strict != null) ? strict : this.strictByDefault.getAsBoolean();
	}

	void warnOnce(String database, String subject, String message) {
		if (this.warnings.add(new QualifiedName(database, subject))) {
			logger.warn(SqlLiterals.decode(message));
		}
	}

	void dropDatabase(String database) {
		String folded = tableKey(new QualifiedName(database, "")).database();
		Stream
			.of(this.tables.keySet(), this.tableFunctions.keySet(), this.returningProcedures, this.pipelines.keySet(),
					this.links.keySet(), this.characterSizes.keySet(), this.warnings)
			.forEach((names) -> names
				.removeIf((name) -> name.database().equals(database) || name.database().equals(folded)));
	}

	long nextId() {
		return this.ids.incrementAndGet();
	}

}
