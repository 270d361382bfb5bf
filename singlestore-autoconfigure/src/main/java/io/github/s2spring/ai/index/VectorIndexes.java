package io.github.s2spring.ai.index;

import java.util.List;
import java.util.function.UnaryOperator;

import javax.sql.DataSource;

import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

/**
 * The vector indexes of one database, including those made by the Python client's
 * {@code vector_db}. Thread-safe. Creating, configuring or deleting an index would commit
 * an open transaction, so inside one it fails with an
 * {@link InvalidDataAccessApiUsageException}.
 */
public final class VectorIndexes {

	private final JdbcOperations jdbc;

	private final IndexCatalog catalog;

	private VectorIndexes(JdbcOperations jdbc) {
		this.jdbc = jdbc;
		this.catalog = new IndexCatalog(jdbc);
	}

	/**
	 * Work with the indexes of a data source's database. No connection is opened yet.
	 */
	public static VectorIndexes of(DataSource dataSource) {
		return new VectorIndexes(new JdbcTemplate(dataSource));
	}

	/**
	 * Create an index and its table, and open it in its default namespace. The first
	 * index also creates the catalog table {@code s2spring_vector_indexes}.
	 * @throws DuplicateKeyException if the name is taken
	 */
	public VectorIndex create(VectorIndexDefinition definition) {
		requireNoTransaction("Creating", definition.name());
		IndexTable table = IndexTable.of(definition);
		if (exists(definition.name())) {
			throw new DuplicateKeyException("Vector index '" + definition.name() + "' already exists");
		}
		requireStorable(definition);
		// If two processes create the same index at once, the catalog's primary key lets
		// only one succeed
		this.catalog.add(table);
		undoOnFailure(() -> this.jdbc.execute(table.createTable()), () -> this.catalog.remove(table));
		return new VectorIndex(this.jdbc, table, "");
	}

	/**
	 * Open an index, creating it first if there is none of that name. An existing index
	 * keeps its own definition. Several processes may call this at once.
	 */
	public VectorIndex createIfMissing(VectorIndexDefinition definition) {
		requireNoTransaction("Creating", definition.name());
		try {
			return create(definition);
		}
		catch (DuplicateKeyException ex) {
			IndexTable table = require(definition.name());
			if (!table.python()) {
				// The process that added the catalog entry may not have created the
				// table yet
				this.jdbc.execute(table.createTable());
			}
			return new VectorIndex(this.jdbc, table, "");
		}
	}

	/**
	 * Open an index, in its default namespace.
	 * @throws EmptyResultDataAccessException if there is none of that name
	 */
	public VectorIndex open(String name) {
		return new VectorIndex(this.jdbc, require(name), "");
	}

	/**
	 * Return the names of all indexes, sorted.
	 */
	public List<String> list() {
		return this.catalog.names();
	}

	/**
	 * Tell whether there is an index of exactly this name, including its case.
	 */
	public boolean exists(String name) {
		return list().contains(name);
	}

	/**
	 * Return an index's present definition.
	 * @throws EmptyResultDataAccessException if there is none of that name
	 */
	public VectorIndexDefinition describe(String name) {
		return require(name).definition();
	}

	/**
	 * Change an index's definition. Adding or changing a vector or full-text index alters
	 * the table, and this method waits for that statement. No record is lost. A
	 * {@link VectorIndex} that is already open keeps the old definition.
	 * @param change is given the current definition, and returns the wanted one
	 * @return the new definition
	 * @throws EmptyResultDataAccessException if there is no index of that name
	 * @throws IllegalArgumentException if the name, dimensions or metric would change, or
	 * if an index made by the Python package would get a full-text index
	 */
	public VectorIndexDefinition configure(String name, UnaryOperator<VectorIndexDefinition> change) {
		requireNoTransaction("Configuring", name);
		IndexTable table = require(name);
		VectorIndexDefinition current = table.definition();
		VectorIndexDefinition wanted = change.apply(current);
		Assert.isTrue(
				wanted.name().equals(name) && wanted.dimensions() == current.dimensions()
						&& wanted.metric() == current.metric(),
				() -> "The name, dimensions and metric of index '" + name + "' are fixed; create another index");
		Assert.isTrue(!table.python() || !wanted.fullText(), () -> "Index '" + name
				+ "' was made by the Python package and has no content column to index; copy it to a new index");
		requireStorable(wanted);
		for (SearchIndex index : SearchIndex.values()) {
			table = rebuild(index, table, table.with(index.apply(table.definition(), wanted)));
		}
		this.catalog.save(table.with(wanted));
		return wanted;
	}

	/**
	 * Permanently delete an index, with the records of all its namespaces. If the Python
	 * package gave several indexes the same table, the records stay until the last of
	 * them is deleted.
	 * @throws EmptyResultDataAccessException if there is no index of that name
	 * @throws InvalidDataAccessApiUsageException if it has deletion protection
	 */
	public void delete(String name) {
		requireNoTransaction("Deleting", name);
		IndexTable table = require(name);
		if (table.definition().deletionProtection()) {
			throw new InvalidDataAccessApiUsageException(
					"Vector index '" + name + "' has deletion protection; turn it off with configure() first");
		}
		if (!this.catalog.isShared(table)) {
			this.jdbc.execute("DROP TABLE IF EXISTS " + table.quoted());
		}
		this.catalog.remove(table);
	}

	private IndexTable rebuild(SearchIndex index, IndexTable before, IndexTable after) {
		if (!index.clause(before).equals(index.clause(after))) {
			index.drop(before, this.jdbc);
			undoOnFailure(() -> index.add(after, this.jdbc), () -> index.add(before, this.jdbc));
			this.catalog.save(after);
			new RecordWriter(this.jdbc, after, "").flush();
		}
		return after;
	}

	private IndexTable require(String name) {
		return this.catalog.find(name)
			.orElseThrow(() -> new EmptyResultDataAccessException(
					"There is no vector index '" + name + "'; the database has " + list(), 1));
	}

	/**
	 * Refuse a definition that cannot be stored. The definition's constructor does not
	 * check this, because an index that is already stored must still open.
	 */
	private static void requireStorable(VectorIndexDefinition definition) {
		MetadataJson.requireWellFormed(definition.tags(), "A tag");
		MetadataJson.requirePlain(definition.indexOptions(), "An index option");
	}

	private static void undoOnFailure(Runnable step, Runnable undo) {
		try {
			step.run();
		}
		catch (DataAccessException ex) {
			try {
				undo.run();
			}
			catch (DataAccessException undoFailure) {
				ex.addSuppressed(undoFailure);
			}
			throw ex;
		}
	}

	private static void requireNoTransaction(String action, String name) {
		if (TransactionSynchronizationManager.isActualTransactionActive()) {
			throw new InvalidDataAccessApiUsageException(action + " vector index '" + name
					+ "' would commit the current transaction; do it outside the transaction");
		}
	}

}
