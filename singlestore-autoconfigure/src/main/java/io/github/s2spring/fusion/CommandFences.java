package io.github.s2spring.fusion;

import java.util.List;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.grammar.KeywordTrie;

/**
 * Decides which commands may run.
 */
final class CommandFences {

	private final boolean readOnly;

	private final @Nullable KeywordTrie<String> allowed;

	private final KeywordTrie<String> denied;

	private final @Nullable CommandFences further;

	CommandFences(boolean readOnly, List<String> allow, List<String> deny) {
		this(readOnly, allow.isEmpty() ? null : prefixes("allow", allow), prefixes("deny", deny), null);
	}

	private CommandFences(boolean readOnly, @Nullable KeywordTrie<String> allowed, KeywordTrie<String> denied,
			@Nullable CommandFences further) {
		this.readOnly = readOnly;
		this.allowed = allowed;
		this.denied = denied;
		this.further = further;
	}

	/**
	 * Fences that refuse what either refuses.
	 */
	CommandFences and(CommandFences other) {
		return new CommandFences(this.readOnly, this.allowed, this.denied,
				(this.further != null) ? this.further.and(other) : other);
	}

	/**
	 * Why the statement may not run, or {@code null} if it may. Prefixes are compared
	 * with the statement, so that one may be longer than a command's key.
	 */
	@Nullable String objection(FusionCommand command, String sql) {
		String denial = this.denied.longestMatch(sql);
		if (denial != null) {
			return command.key() + " is refused, because singlestoredb.fusion.deny lists '" + denial + "'.";
		}
		if (this.allowed != null && this.allowed.longestMatch(sql) == null) {
			return command.key() + " is refused, because singlestoredb.fusion.allow does not list it.";
		}
		if (this.readOnly && !command.readOnly()) {
			return command.key() + " is refused, because singlestoredb.fusion.read-only is set and its handler"
					+ " does not declare that it only reads.";
		}
		return (this.further != null) ? this.further.objection(command, sql) : null;
	}

	private static KeywordTrie<String> prefixes(String property, List<String> prefixes) {
		KeywordTrie<String> trie = KeywordTrie.empty();
		for (String prefix : prefixes) {
			try {
				trie = trie.with(KeywordTrie.withSingleSpaces(prefix), prefix);
			}
			catch (IllegalArgumentException ex) {
				throw new IllegalArgumentException("singlestoredb.fusion." + property + " lists '" + prefix
						+ "'. Give the leading keywords of commands, such as DROP or CREATE WORKSPACE, without wildcards.",
						ex);
			}
		}
		return trie;
	}

}
