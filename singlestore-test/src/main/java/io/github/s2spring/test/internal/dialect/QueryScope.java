package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SelectItem;
import io.github.s2spring.test.internal.syntax.SqlNode;

/**
 * A statement, a subquery or one {@code SELECT} of either, with the tables whose columns
 * it can name. Scopes are found by position in the client's text, which edits do not
 * move.
 */
final class QueryScope {

	final @Nullable QueryScope outer;

	final List<Source> sources = new ArrayList<>();

	/** The tables of a {@code WITH} clause. */
	final List<Source> commonTables = new ArrayList<>();

	/** The parts whose rows make up this query; more than one if it is a union. */
	final List<QueryScope> parts = new ArrayList<>();

	/** The select list, if this is one {@code SELECT}. */
	final List<SelectItem> items = new ArrayList<>();

	private final List<QueryScope> inner = new ArrayList<>();

	private final int start;

	private final int end;

	QueryScope() {
		this(null, 0, Integer.MAX_VALUE);
	}

	private QueryScope(@Nullable QueryScope outer, int start, int end) {
		this.outer = outer;
		this.start = start;
		this.end = end;
	}

	/**
	 * Add the scope of a {@code SELECT}, which lasts until the next one or this scope's
	 * end.
	 */
	QueryScope select(SqlNode keyword) {
		QueryScope select = new QueryScope(this, keyword.start(), this.end);
		this.inner.add(select);
		this.parts.add(select);
		return select;
	}

	QueryScope subquery(SqlNode group) {
		// The parentheses themselves are an operand of the query around them
		QueryScope subquery = new QueryScope(this, group.start() + 1, group.end());
		this.inner.add(subquery);
		return subquery;
	}

	/**
	 * Return the innermost scope around a node.
	 */
	QueryScope around(SqlNode node) {
		for (int i = this.inner.size() - 1; i >= 0; i--) {
			QueryScope scope = this.inner.get(i);
			if (scope.start <= node.start() && node.start() < scope.end) {
				return scope.around(node);
			}
		}
		return this;
	}

	/**
	 * Return this scope and those around it, the nearest first.
	 */
	Stream<QueryScope> outwards() {
		return Stream.iterate(this, Objects::nonNull, (scope) -> scope.outer);
	}

	void add(String alias, TrackedTable table) {
		this.sources.add(new Source(alias, table, null, List.of()));
	}

	/**
	 * A table or a subquery in a {@code FROM} clause.
	 *
	 * @param alias the name that qualifies its columns
	 * @param table the table, if it is one
	 * @param query the subquery, if it is one
	 * @param columnNames the names that a list gives the subquery's columns, if there is
	 * one
	 */
	record Source(String alias, @Nullable TrackedTable table, @Nullable QueryScope query, List<String> columnNames) {

		Source named(String newAlias) {
			return new Source(newAlias, this.table, this.query, this.columnNames);
		}

	}

}
