package io.github.s2spring.fusion.grammar;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * A node of a compiled grammar.
 */
sealed interface GrammarElement {

	/**
	 * Tries this element at the matcher's position. After a failure the position is
	 * undefined: whoever goes on to try something else rewinds first.
	 */
	boolean match(StatementMatcher matcher);

	/**
	 * A keyword. It yields its text as a value, unless it opens a rule or stands in the
	 * statement part.
	 */
	record Keyword(String word, boolean yields) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.keyword(this.word, this.yields);
		}

	}

	record Punctuation(char symbol) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.punctuation(this.symbol);
		}

	}

	record Value(LiteralType type) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.value(this.type);
		}

	}

	record Reference(GrammarRule rule) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.rule(this.rule);
		}

	}

	record Sequence(List<GrammarElement> elements) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			for (int i = 0; i < this.elements.size(); i++) {
				if (!this.elements.get(i).match(matcher)) {
					return false;
				}
			}
			return true;
		}

	}

	record Selection(List<GrammarElement> choices) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			for (int i = 0; i < this.choices.size(); i++) {
				if (matcher.attempt(this.choices.get(i))) {
					return true;
				}
			}
			return false;
		}

	}

	/**
	 * One or more items separated by commas.
	 */
	record Repeat(GrammarElement item, GrammarElement commaAndItem) implements GrammarElement {

		Repeat(GrammarElement item) {
			this(item, new Sequence(List.of(new Punctuation(','), item)));
		}

		@Override
		public boolean match(StatementMatcher matcher) {
			boolean matched = this.item.match(matcher);
			boolean more = matched;
			while (more) {
				more = matcher.attempt(this.commaAndItem);
			}
			return matched;
		}

	}

	/**
	 * A {@link Repeat} that may be wrapped in one pair of brackets.
	 */
	record Bracketed(Repeat list) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.attemptInBrackets(this.list) || this.list.match(matcher);
		}

	}

	/**
	 * Yields all the values of a repeated rule as one entry. The statement part needs
	 * this, because each rule has only one key in the parameter map.
	 */
	record Gathered(GrammarRule rule, GrammarElement list) implements GrammarElement {

		@Override
		public boolean match(StatementMatcher matcher) {
			return matcher.gather(this.rule, this.list);
		}

	}

	/**
	 * Consecutive optional blocks, which match in any order.
	 */
	final class OptionalBlocks implements GrammarElement {

		private final List<GrammarElement> blocks;

		private final int[] all;

		private final int[] withoutKeywords;

		// The indexes of the blocks that can start with given keywords. Trying only
		// those keeps matching linear in the number of clauses.
		private final KeywordTrie<int[]> candidates;

		OptionalBlocks(List<GrammarElement> blocks) {
			this.blocks = List.copyOf(blocks);
			this.all = new int[blocks.size()];
			Map<String, BitSet> byOpening = new HashMap<>();
			for (int i = 0; i < blocks.size(); i++) {
				this.all[i] = i;
				StringJoiner opening = new StringJoiner(" ");
				addOpeningKeywords(blocks.get(i), opening);
				byOpening.putIfAbsent(opening.toString(), new BitSet());
				Objects.requireNonNull(byOpening.get(opening.toString())).set(i);
			}
			this.withoutKeywords = openedByAPrefixOf("", byOpening);
			KeywordTrie<int[]> trie = KeywordTrie.empty();
			for (String opening : byOpening.keySet()) {
				trie = opening.isEmpty() ? trie : trie.with(opening, openedByAPrefixOf(opening, byOpening));
			}
			this.candidates = trie;
		}

		List<GrammarElement> blocks() {
			return this.blocks;
		}

		@Override
		public boolean match(StatementMatcher matcher) {
			boolean[] used = new boolean[this.all.length];
			boolean progressed = true;
			while (progressed) {
				progressed = matchOne(matcher, used);
			}
			return true;
		}

		private boolean matchOne(StatementMatcher matcher, boolean[] used) {
			int[] indexes = matcher.isDiagnosing() ? this.all : matcher.lookUp(this.candidates);
			for (int index : (indexes != null) ? indexes : this.withoutKeywords) {
				if (!used[index] && matcher.attemptToAdvance(this.blocks.get(index))) {
					used[index] = true;
					return true;
				}
			}
			return false;
		}

		/**
		 * Adds the first few keywords that every match must start with.
		 * @return whether the element is nothing but those keywords
		 */
		private static boolean addOpeningKeywords(GrammarElement element, StringJoiner opening) {
			if (element instanceof Keyword keyword && opening.length() + keyword.word().length() < 64) {
				opening.add(keyword.word());
				return true;
			}
			if (element instanceof Sequence sequence) {
				for (GrammarElement part : sequence.elements()) {
					if (!addOpeningKeywords(part, opening)) {
						return false;
					}
				}
				return true;
			}
			return element instanceof Reference reference && addOpeningKeywords(reference.rule().body(), opening);
		}

		private static int[] openedByAPrefixOf(String opening, Map<String, BitSet> byOpening) {
			BitSet indexes = new BitSet();
			for (int end = 0; end <= opening.length(); end++) {
				if (end == 0 || end == opening.length() || opening.charAt(end) == ' ') {
					indexes.or(byOpening.getOrDefault(opening.substring(0, end), new BitSet()));
				}
			}
			return indexes.stream().toArray();
		}

	}

}
