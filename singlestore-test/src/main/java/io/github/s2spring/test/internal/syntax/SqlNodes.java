package io.github.s2spring.test.internal.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

import io.github.s2spring.test.internal.syntax.SqlNode.Kind;

/**
 * The nodes of one level of parentheses. Rules edit them in place, and whatever they
 * leave alone is written back byte for byte. Ranges include their start but not their
 * end.
 */
public final class SqlNodes {

	static final SqlNodes EMPTY = new SqlNodes(Collections.emptyList());

	private static final SqlNode NONE = SqlNode.token(Kind.NONE, "", "", 0);

	private final List<SqlNode> nodes;

	SqlNodes(List<SqlNode> nodes) {
		this.nodes = nodes;
	}

	public int size() {
		return this.nodes.size();
	}

	public boolean isEmpty() {
		return this.nodes.isEmpty();
	}

	public List<SqlNode> list() {
		return Collections.unmodifiableList(this.nodes);
	}

	/**
	 * Return a node, or one that matches nothing if the index is out of range.
	 */
	public SqlNode at(int index) {
		return (index >= 0 && index < size()) ? this.nodes.get(index) : NONE;
	}

	public SqlNode last() {
		return at(size() - 1);
	}

	/**
	 * Return whether words follow one another from an index, each as {@link SqlNode#is}
	 * takes it.
	 */
	public boolean is(int index, String... words) {
		for (int i = 0; i < words.length; i++) {
			if (!at(index + i).is(words[i])) {
				return false;
			}
		}
		return true;
	}

	/**
	 * Return the index after some words, or the same index if they are not there.
	 */
	public int skip(int index, String... words) {
		return is(index, words) ? index + words.length : index;
	}

	/**
	 * Return the first index from a given one on at which some words stand, or else the
	 * size.
	 */
	public int find(int from, String... words) {
		int index = Math.max(0, from);
		while (index < size() && (!is(index, words) || is(index - 1, "."))) {
			index++;
		}
		return Math.min(index, size());
	}

	/**
	 * Return the last index up to a given one at which a word stands, or else -1.
	 */
	public int findBackwards(int from, String word) {
		int index = Math.min(from, size() - 1);
		while (index >= 0 && !is(index, word)) {
			index--;
		}
		return index;
	}

	public boolean has(String... words) {
		return find(0, words) < size();
	}

	/**
	 * Return the index of the first group from a given index on, or else the size.
	 */
	public int findGroup(int from) {
		int index = from;
		while (index < size() && !at(index).isGroup()) {
			index++;
		}
		return index;
	}

	/**
	 * Return the index after a name, which may be qualified.
	 */
	public int endOfName(int index) {
		int end = index + 1;
		while (is(end, ".") && at(end + 1).isName()) {
			end += 2;
		}
		return end;
	}

	/**
	 * Return a copy of a range, in which groups are still shared.
	 */
	public SqlNodes range(int from, int to) {
		return new SqlNodes(new ArrayList<>(view(from, to)));
	}

	public SqlNodes from(int index) {
		return range(index, size());
	}

	/**
	 * Return copies of the items between commas.
	 */
	public List<SqlNodes> items() {
		List<SqlNodes> items = new ArrayList<>();
		int start = 0;
		while (!isEmpty() && start <= size()) {
			int end = find(start, ",");
			items.add(range(start, end));
			start = end + 1;
		}
		return items;
	}

	/**
	 * Edit each of the comma-separated items from an index on. An item that is emptied
	 * goes, with its comma.
	 */
	public void editItems(int from, Consumer<SqlNodes> editor) {
		List<SqlNode> edited = new ArrayList<>();
		int start = from;
		boolean first = true;
		for (SqlNodes item : from(from).items()) {
			int size = item.size();
			editor.accept(item);
			if (size == 0 || !item.isEmpty()) {
				edited.addAll(first ? List.of() : List.of(at(start - 1)));
				edited.addAll(item.nodes);
				first = false;
			}
			start += size + 1;
		}
		remove(from, size());
		this.nodes.addAll(edited);
	}

	/**
	 * Put SQL in place of a range.
	 * @return the index of the new node
	 */
	public int replace(int from, int to, String sql) {
		SqlNodes replaced = range(from, to);
		remove(from, to);
		// Without a space, the new text could run into a word before it
		String leading = replaced.at(0).leading();
		int index = Math.min(from, size());
		this.nodes.add(index, new SqlNode(Kind.REWRITTEN, leading.isEmpty() ? " " : leading, sql, "", replaced,
				replaced.at(0).start(), replaced.last().end()));
		return index;
	}

	public void replaceAll(String sql) {
		replace(0, size(), sql);
	}

	public void insert(int index, String sql) {
		replace(index, index, sql);
	}

	public void append(String sql) {
		insert(size(), sql);
	}

	/**
	 * Remove a range.
	 * @return the index of the node before it
	 */
	public int remove(int from, int to) {
		view(from, to).clear();
		return from - 1;
	}

	/**
	 * Remove the first occurrence of some words from an index on.
	 * @return whether there was one
	 */
	public boolean removeWords(int from, String... words) {
		int index = find(from, words);
		boolean found = index < size();
		remove(index, index + words.length);
		return found;
	}

	/**
	 * Return the SQL, without what leads the first node.
	 */
	public String sql() {
		StringBuilder sql = new StringBuilder();
		SqlNode previous = NONE;
		for (SqlNode node : this.nodes) {
			if (previous.isPresent()) {
				sql.append((node.leading().isEmpty() && needsSpace(previous, node)) ? " " : node.leading());
			}
			sql.append(node.sql());
			previous = node;
		}
		return sql.toString();
	}

	public String sql(int from, int to) {
		return range(from, to).sql();
	}

	/**
	 * Visit this level and then every level within it, including those that rules have
	 * replaced.
	 */
	public void forEachLevel(Consumer<SqlNodes> visitor) {
		visitor.accept(this);
		for (SqlNode node : this.nodes) {
			if (!node.content().isEmpty()) {
				node.content().forEachLevel(visitor);
			}
		}
	}

	private List<SqlNode> view(int from, int to) {
		int start = Math.max(0, Math.min(from, size()));
		return this.nodes.subList(start, Math.max(start, Math.min(to, size())));
	}

	/**
	 * Two nodes that an edit has brought together must not merge into one token.
	 */
	private static boolean needsSpace(SqlNode previous, SqlNode node) {
		return (previous.kind() == Kind.REWRITTEN || previous.end() != node.start()) && !node.is(",|.|;")
				&& !node.isGroup();
	}

}
