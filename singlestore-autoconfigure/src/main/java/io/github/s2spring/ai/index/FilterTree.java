package io.github.s2spring.ai.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.Internal;

/**
 * The structure of a {@link MetadataFilter}, which becomes SQL only when the filter is
 * used. Concatenating the SQL at each step would copy all of it for every term.
 */
sealed interface FilterTree {

	/**
	 * The limit on the terms in the SQL. Combining a filter with itself doubles them, so
	 * a tree of few objects can stand for a huge statement.
	 */
	int MAX_TERMS = 500_000;

	int terms();

	static FilterTree of(SqlFragment term) {
		return new Term(term);
	}

	default FilterTree and(FilterTree other) {
		return new Junction(" AND ", this, other, terms() + other.terms());
	}

	default FilterTree or(FilterTree other) {
		return new Junction(" OR ", this, other, terms() + other.terms());
	}

	default FilterTree negate() {
		return (this instanceof Negation negation) ? negation.operand() : new Negation(this);
	}

	/**
	 * Write the SQL without recursing, as the tree is as deep as the filter is long.
	 */
	default SqlFragment toSql() {
		StringBuilder text = new StringBuilder();
		List<@Nullable Object> values = new ArrayList<>();
		// The trees that remain to be written, and the text between them
		Deque<Object> pending = new ArrayDeque<>(List.of(this));
		while (!pending.isEmpty()) {
			Object next = pending.pop();
			if (next instanceof Term term) {
				text.append(term.sql().text());
				values.addAll(term.sql().values());
			}
			else if (next instanceof Negation negation) {
				text.append("(NOT COALESCE(");
				pending.push(", FALSE))");
				pending.push(negation.operand());
			}
			else if (next instanceof Junction junction) {
				junction.pushOnto(pending);
			}
			else {
				text.append(next);
			}
		}
		return new SqlFragment(text.toString(), values);
	}

	/**
	 * Not for applications.
	 *
	 * @hidden
	 */
	@Internal
	record Term(SqlFragment sql) implements FilterTree {

		@Override
		public int terms() {
			return 1;
		}

	}

	/**
	 * Not for applications.
	 *
	 * @hidden
	 */
	@Internal
	record Negation(FilterTree operand) implements FilterTree {

		@Override
		public int terms() {
			return this.operand.terms();
		}

	}

	/**
	 * Not for applications.
	 *
	 * @hidden
	 */
	@Internal
	record Junction(String operator, FilterTree left, FilterTree right, int terms) implements FilterTree {

		public Junction {
			Assert.isTrue(terms <= MAX_TERMS,
					"A filter must have at most " + MAX_TERMS + " terms; test a field for many values with in()");
		}

		/**
		 * Put a whole run of this operator in one pair of parentheses, since servers
		 * limit how deep those may nest.
		 */
		private void pushOnto(Deque<Object> pending) {
			Deque<FilterTree> run = new ArrayDeque<>(List.of(this));
			String after = ")";
			while (!run.isEmpty()) {
				FilterTree last = run.pop();
				if (last instanceof Junction inner && inner.operator.equals(this.operator)) {
					run.push(inner.left);
					run.push(inner.right);
				}
				else {
					pending.push(after);
					pending.push(last);
					after = this.operator;
				}
			}
			pending.push("(");
		}

	}

}
