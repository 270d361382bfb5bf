package io.github.s2spring.fusion.grammar;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the grammar would have accepted at the furthest point that matching reached.
 */
final class ExpectedInput {

	static final String END = "the end of the statement";

	private final Set<String> expected = new LinkedHashSet<>();

	private final Map<Integer, Set<String>> keywords = new HashMap<>();

	private int position = -1;

	private int previous = -1;

	private int placeholders;

	void addKeyword(int at, int placeholdersBefore, String keyword) {
		add(at, placeholdersBefore, keyword);
		if (at == this.position || at == this.previous) {
			this.keywords.computeIfAbsent(at, (key) -> new LinkedHashSet<>()).add(keyword);
		}
	}

	void add(int at, int placeholdersBefore, String what) {
		if (at > this.position) {
			this.keywords.remove(this.previous);
			this.previous = this.position;
			this.position = at;
			this.placeholders = placeholdersBefore;
			this.expected.clear();
		}
		if (at == this.position) {
			this.expected.add(what);
		}
	}

	int position() {
		return this.position;
	}

	/**
	 * Returns the position of the failure before the furthest one. A misspelt keyword
	 * there may have been read as a bare string.
	 */
	int previous() {
		return this.previous;
	}

	int placeholdersBefore() {
		return this.placeholders;
	}

	Set<String> expected() {
		return this.expected;
	}

	Set<String> keywordsAt(int at) {
		return this.keywords.getOrDefault(at, Set.of());
	}

}
