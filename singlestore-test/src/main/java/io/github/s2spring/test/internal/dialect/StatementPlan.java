package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.value.EmulatedType;

/**
 * What the front does for one statement. Translating changes nothing, as a prepared
 * statement may never run; every effect is a step of the plan.
 */
public final class StatementPlan {

	private final List<Runnable> before = new ArrayList<>();

	private final List<Runnable> after = new ArrayList<>();

	private final TypeInference types;

	private String sql = "";

	private @Nullable String finalQuery;

	private boolean needsFront;

	private boolean gzippedFile;

	StatementPlan(TypeInference types) {
		this.types = types;
	}

	/**
	 * Return the statement for the engine.
	 */
	public String sql() {
		return this.sql;
	}

	/**
	 * Run the steps that come before the engine's statement.
	 */
	public void start() {
		this.before.forEach(Runnable::run);
	}

	/**
	 * Run the steps that come after the engine's statement has succeeded.
	 */
	public void succeeded() {
		this.after.forEach(Runnable::run);
	}

	/**
	 * Return the query whose result takes the place of the statement's OK, if any.
	 */
	public @Nullable String finalQuery() {
		return this.finalQuery;
	}

	/**
	 * Return the type of a result column if it is one that the engine lacks.
	 */
	public @Nullable EmulatedType resultType(int position, String label, String database, String table, String column) {
		return this.types.ofResult(position, label, new QualifiedName(database, table), column);
	}

	/**
	 * Return whether the file that the client sends must be unpacked for the engine.
	 */
	public boolean expectsGzippedFile() {
		return this.gzippedFile;
	}

	void expectGzippedFile() {
		this.gzippedFile = true;
	}

	StatementPlan sending(String sql) {
		this.sql = sql;
		return this;
	}

	void first(Runnable step) {
		this.before.add(step);
		this.needsFront = true;
	}

	void then(Runnable step) {
		this.after.add(step);
		this.needsFront = true;
	}

	/**
	 * Add a step that only keeps the front's records up to date.
	 */
	void note(Runnable step) {
		this.after.add(step);
	}

	/**
	 * Take on the steps for a part of the statement.
	 */
	void include(StatementPlan part) {
		this.before.addAll(part.before);
		this.after.addAll(part.after);
		this.needsFront |= part.needsFront;
	}

	void endWith(String query) {
		this.finalQuery = query;
		this.needsFront = true;
	}

	/**
	 * Return whether the engine's statement alone would not do what the client asked.
	 */
	boolean needsFront() {
		return this.needsFront;
	}

}
