package io.github.s2spring.sample.console;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.sample.console.SplitScript.Statement;
import io.github.s2spring.sample.console.SplitScript.Unclosed;

/**
 * Splits text at the delimiters outside quotes and comments. A backslash escapes in the
 * server's SQL but is literal in a Fusion command, except in its JSON.
 */
final class ScriptSplitter {

	static final String SEMICOLON = ";";

	private static final Pattern DELIMITER = Pattern.compile("(?i)DELIMITER\\h++(\\S++)");

	// The colon tells an object from a list in braces
	private static final Pattern JSON_START = Pattern.compile("\\{\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\"\\s*+:");

	/**
	 * How many characters are enough to recognise any command. Looking at only these
	 * saves copying the rest of a long script.
	 */
	private static final int KEY_ROOM = 1000;

	private final FusionRegistry registry;

	private final String text;

	private String delimiter;

	private int index;

	private int line = 1;

	private @Nullable Unclosed unclosed;

	private ScriptSplitter(FusionRegistry registry, String text, String delimiter) {
		this.registry = registry;
		this.text = text;
		this.delimiter = delimiter;
	}

	static SplitScript split(FusionRegistry registry, String text, String delimiter) {
		return new ScriptSplitter(registry, text, delimiter).split();
	}

	private SplitScript split() {
		List<Statement> statements = new ArrayList<>();
		while (skipToStatement()) {
			Statement statement = readStatement();
			if (atEnd()) {
				return new SplitScript(statements, statement, this.unclosed, this.delimiter);
			}
			statements.add(statement);
		}
		return new SplitScript(statements, null, this.unclosed, this.delimiter);
	}

	private boolean skipToStatement() {
		while (!atEnd()) {
			Matcher directive = DELIMITER.matcher(this.text).region(this.index, this.text.length());
			if (at(this.delimiter)) {
				advance(this.delimiter.length());
			}
			else if (isBlank(current())) {
				advance(1);
			}
			else if (directive.lookingAt()) {
				this.delimiter = directive.group(1);
				advance(directive.end() - this.index);
			}
			// The server runs a comment that starts with an exclamation mark
			else if (at("/*!") || !skipComment()) {
				return true;
			}
		}
		return false;
	}

	private Statement readStatement() {
		int start = this.index;
		int firstLine = this.line;
		String head = this.text.substring(start, Math.min(this.text.length(), start + KEY_ROOM));
		boolean fusion = this.registry.find(head).isPresent();
		List<String> values = new ArrayList<>();
		while (!atEnd() && !at(this.delimiter)) {
			if (!fusion && (at("'") || at("\""))) {
				values.add(readQuoted(true));
			}
			else if (at("'") || at("\"") || at("`")) {
				readQuoted(false);
			}
			else if (fusion && atJson()) {
				skipJson();
			}
			else if (!skipComment()) {
				advance(1);
			}
		}
		return new Statement(firstLine, this.text.substring(start, this.index).stripTrailing(), values);
	}

	// A doubled quote reads as two strings side by side, which ends in the same place
	private String readQuoted(boolean backslashEscapes) {
		char quote = current();
		int firstLine = this.line;
		advance(1);
		int start = this.index;
		while (!atEnd() && current() != quote) {
			advance((backslashEscapes && current() == '\\') ? 2 : 1);
		}
		if (atEnd()) {
			this.unclosed = new Unclosed(firstLine, "quote (" + quote + ")");
		}
		String value = this.text.substring(start, this.index);
		advance(1);
		return value;
	}

	private boolean atJson() {
		return at("{") && JSON_START.matcher(this.text).region(this.index, this.text.length()).lookingAt();
	}

	private void skipJson() {
		int depth = 0;
		do {
			if (at("\"")) {
				readQuoted(true);
			}
			else {
				depth += at("{") ? 1 : 0;
				depth -= at("}") ? 1 : 0;
				advance(1);
			}
		}
		while (depth > 0 && !atEnd() && !at(this.delimiter));
	}

	private boolean skipComment() {
		if (at("/*")) {
			int end = this.text.indexOf("*/", this.index + 2);
			if (end < 0) {
				this.unclosed = new Unclosed(this.line, "comment");
			}
			advance(((end >= 0) ? end + 2 : this.text.length()) - this.index);
			return true;
		}
		int afterDashes = this.index + 2;
		if (at("#") || (at("--") && (afterDashes == this.text.length() || isBlank(this.text.charAt(afterDashes))))) {
			int end = this.text.indexOf('\n', this.index);
			advance(((end >= 0) ? end : this.text.length()) - this.index);
			return true;
		}
		return false;
	}

	// Files that were joined have byte order marks in the middle
	private static boolean isBlank(char ch) {
		return Character.isWhitespace(ch) || Character.isSpaceChar(ch) || ch == '\uFEFF';
	}

	private void advance(int count) {
		for (int i = 0; i < count && !atEnd(); i++) {
			this.line += (current() != '\n') ? 0 : 1;
			this.index++;
		}
	}

	private char current() {
		return this.text.charAt(this.index);
	}

	private boolean at(String prefix) {
		return this.text.startsWith(prefix, this.index);
	}

	private boolean atEnd() {
		return this.index == this.text.length();
	}

}
