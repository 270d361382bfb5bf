package io.github.s2spring.test.internal.syntax;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlNode.Kind;

/**
 * One item of a {@code SELECT} list.
 *
 * @param expression a copy of its nodes, without the alias
 * @param alias the name that the query gives it, if any
 * @param end the index after it
 */
public record SelectItem(SqlNodes expression, @Nullable String alias, int end) {

	private static final String MODIFIERS = "ALL|DISTINCT|DISTINCTROW|HIGH_PRIORITY|STRAIGHT_JOIN|SQL_SMALL_RESULT"
			+ "|SQL_BIG_RESULT|SQL_BUFFER_RESULT|SQL_CACHE|SQL_NO_CACHE|SQL_CALC_FOUND_ROWS";

	private static final String AFTER_LIST = "FROM|INTO|WHERE|GROUP|HAVING|ORDER|LIMIT|UNION|INTERSECT|EXCEPT|FOR|LOCK|ON|;";

	/**
	 * Read the list of the {@code SELECT} at an index.
	 */
	public static List<SelectItem> listAt(SqlNodes nodes, int select) {
		int start = select + 1;
		while (nodes.is(start, MODIFIERS)) {
			start++;
		}
		List<SelectItem> items = new ArrayList<>();
		int listEnd = nodes.find(start, AFTER_LIST);
		while (nodes.is(listEnd - 1, "WITHIN|VALUE", "GROUP|FOR")) {
			listEnd = nodes.find(listEnd + 1, AFTER_LIST);
		}
		for (SqlNodes item : nodes.range(start, listEnd).items()) {
			start += item.size() + 1;
			items.add(of(item, start - 1));
		}
		return items;
	}

	private static SelectItem of(SqlNodes item, int end) {
		int last = item.size() - 1;
		if (item.is(last - 1, "AS")) {
			return new SelectItem(item.range(0, last - 1), item.last().value(), end);
		}
		boolean aliased = (item.last().isName() || item.last().isString()) && Operands.endsOperand(item.at(last - 1))
				&& Operands.start(item, item.size()) == last && !endsInterval(item);
		return aliased ? new SelectItem(item.range(0, last), item.last().value(), end)
				: new SelectItem(item, null, end);
	}

	private static boolean endsInterval(SqlNodes item) {
		return item.last().kind() == Kind.WORD && item.is(Operands.start(item, item.size() - 1) - 1, "INTERVAL");
	}

}
