package io.github.s2spring.fusion.grammar;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;

/**
 * An immutable map from runs of keywords to values, looked up by a statement's leading
 * words. A look-up allocates nothing, and its cost does not depend on the number of
 * entries.
 */
@Internal
public final class KeywordTrie<V> {

	// Every upper-cased keyword character lies between FIRST and LAST. No keyword holds
	// a colon, so its slot marks the end of a word.
	private static final char FIRST = '0';

	private static final char LAST = '_';

	private static final char END_OF_WORD = ':';

	private final Node<V> root;

	private KeywordTrie(Node<V> root) {
		this.root = root;
	}

	public static <V> KeywordTrie<V> empty() {
		return new KeywordTrie<>(new Node<>(null));
	}

	/**
	 * Returns the words separated by single spaces, as they are in a key.
	 */
	public static String withSingleSpaces(String words) {
		return words.strip().replaceAll("\\s+", " ");
	}

	/**
	 * A copy in which the key has the given value, or none.
	 * @param key keywords separated by single spaces
	 */
	public KeywordTrie<V> with(String key, @Nullable V value) {
		if (!isRunOfKeywords(key)) {
			throw new IllegalArgumentException("'" + key + "' is not a run of keywords");
		}
		Node<V> newRoot = new Node<>(this.root);
		Node<V> node = newRoot;
		for (int i = 0; i <= key.length(); i++) {
			int slot = slot((i < key.length() && key.charAt(i) != ' ') ? key.charAt(i) : END_OF_WORD);
			Node<V> child = new Node<>(node.children[slot]);
			node.children[slot] = child;
			node = child;
		}
		node.value = value;
		return new KeywordTrie<>(newRoot);
	}

	/**
	 * Returns the value of the longest key that the statement starts with. {@code USE}
	 * followed by a single word selects a database, so it never has a value.
	 */
	public @Nullable V route(String sql) {
		return leavesAtOnce(sql) ? null : routeInFull(sql);
	}

	/**
	 * Whether no key starts with the statement's first letters. This rules out most
	 * ordinary SQL after a character or two.
	 */
	private boolean leavesAtOnce(String sql) {
		Node<V> node = this.root;
		for (int i = 0; node != null; i++) {
			char ch = StatementLexer.toUpperAscii(StatementLexer.charAt(sql, i));
			if (ch < 'A' || ch > 'Z') {
				return false;
			}
			node = node.children[ch - FIRST];
		}
		return true;
	}

	private @Nullable V routeInFull(String sql) {
		int start = StatementLexer.start(sql);
		V value = longestMatch(sql, start);
		return (value != null && !selectsDatabase(sql, start)) ? value : null;
	}

	/**
	 * The value of the longest key that the text starts with.
	 */
	public @Nullable V longestMatch(String text) {
		return longestMatch(text, StatementLexer.start(text));
	}

	@Nullable V longestMatch(String text, int from) {
		V longest = null;
		Node<V> node = this.root;
		int index = from;
		while (true) {
			int end = StatementLexer.keywordEnd(text, index);
			node = (end != StatementLexer.NO_MATCH) ? node.after(text, index, end) : null;
			if (node == null) {
				return longest;
			}
			longest = (node.value != null) ? node.value : longest;
			index = StatementLexer.skipGap(text, end);
		}
	}

	private static boolean isRunOfKeywords(String key) {
		int end = StatementLexer.keywordEnd(key, 0);
		while (end != StatementLexer.NO_MATCH && StatementLexer.charAt(key, end) == ' ') {
			end = StatementLexer.keywordEnd(key, end + 1);
		}
		return end == key.length();
	}

	private static boolean selectsDatabase(String sql, int start) {
		int use = StatementLexer.keywordEnd(sql, start, "USE");
		int word = (use != StatementLexer.NO_MATCH)
				? StatementLexer.serverWordEnd(sql, StatementLexer.skipGap(sql, use)) : StatementLexer.NO_MATCH;
		if (word == StatementLexer.NO_MATCH) {
			return false;
		}
		int next = StatementLexer.skipGap(sql, word);
		return next == sql.length() || sql.charAt(next) == ';';
	}

	private static int slot(char ch) {
		return StatementLexer.toUpperAscii(ch) - FIRST;
	}

	/**
	 * A node of the trie. It is changed only while {@link #with} builds the copy that
	 * will hold it.
	 */
	private static final class Node<V> {

		private final @Nullable Node<V>[] children;

		private @Nullable V value;

		@SuppressWarnings("unchecked")
		Node(@Nullable Node<V> original) {
			this.children = (original != null) ? original.children.clone() : (Node<V>[]) new Node<?>[LAST - FIRST + 1];
			this.value = (original != null) ? original.value : null;
		}

		@Nullable Node<V> after(String text, int from, int end) {
			Node<V> node = this;
			for (int i = from; i < end && node != null; i++) {
				node = node.children[slot(text.charAt(i))];
			}
			return (node != null) ? node.children[slot(END_OF_WORD)] : null;
		}

	}

}
