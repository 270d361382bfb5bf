package io.github.s2spring.test.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.github.s2spring.test.internal.syntax.SqlNode.Kind;

/**
 * Cuts SQL into nodes. It knows no grammar, only where strings, names, comments and
 * parentheses end. The text has one character for each of the client's bytes.
 */
public final class SqlTokenizer {

	/** Rules recurse into groups, so a deeper statement is left to the engine. */
	private static final int MAX_DEPTH = 200;

	private static final List<String> LONG_SYMBOLS = List.of("!:>", "::$", "::%", "<*>", "<->", "<=>", "::", ":>", ":=",
			"<=", ">=", "<>", "!=", "<<", ">>", "||", "&&", "..");

	private static final Pattern NUMBER = Pattern
		.compile("(?:\\d++(?:\\.(?!\\.)\\d*+)?+|\\.\\d++)(?:[eE][+-]?\\d++)?+(?![\\w$\\x80-\\xFF])");

	private final String text;

	private final Matcher number;

	private final boolean backslashEscapes;

	private final boolean ansiQuotes;

	private int position;

	private int placeholders;

	private boolean malformed;

	public SqlTokenizer(String text, int position, boolean backslashEscapes, boolean ansiQuotes) {
		this.text = text;
		this.number = NUMBER.matcher(text);
		this.position = position;
		this.backslashEscapes = backslashEscapes;
		this.ansiQuotes = ansiQuotes;
	}

	/**
	 * Read one statement and the semicolon after it, which is not returned.
	 */
	public SqlNodes statement() {
		List<SqlNode> nodes = new ArrayList<>();
		for (SqlNode node = next(0); node.isPresent(); node = next(0)) {
			if (node.is(";") && RoutineBlocks.areClosed(new SqlNodes(nodes))) {
				break;
			}
			this.malformed |= node.is(")");
			nodes.add(node);
		}
		return new SqlNodes(nodes);
	}

	public int position() {
		return this.position;
	}

	public int placeholders() {
		return this.placeholders;
	}

	/**
	 * Return whether a quote, comment or parenthesis that was read has no partner.
	 */
	public boolean isMalformed() {
		return this.malformed;
	}

	private SqlNode next(int depth) {
		String leading = skipSpaceAndComments();
		int start = this.position;
		if (start == this.text.length()) {
			return SqlNode.token(Kind.NONE, leading, "", start);
		}
		char first = this.text.charAt(this.position++);
		if (first == '(') {
			return group(leading, start, depth + 1);
		}
		if (first == '?') {
			return new SqlNode(Kind.PLACEHOLDER, leading, PlaceholderNumbering.mark(this.placeholders++), "",
					SqlNodes.EMPTY, start, this.position);
		}
		Kind kind = scan(first, start);
		return SqlNode.token(kind, leading, this.text.substring(start, this.position), start);
	}

	private SqlNode group(String leading, int start, int depth) {
		if (depth > MAX_DEPTH) {
			giveUp();
		}
		List<SqlNode> content = new ArrayList<>();
		SqlNode node = next(depth);
		while (node.isPresent() && !node.is(")")) {
			content.add(node);
			node = next(depth);
		}
		this.malformed |= !node.isPresent();
		return new SqlNode(Kind.GROUP, leading, node.leading(), "", new SqlNodes(content), start, this.position);
	}

	private Kind scan(char first, int start) {
		if (first == '`' || (first == '"' && this.ansiQuotes)) {
			skipQuoted(first, false);
			return Kind.QUOTED_NAME;
		}
		if (first == '\'' || first == '"') {
			skipQuoted(first, this.backslashEscapes);
			return this.backslashEscapes ? Kind.STRING : Kind.RAW_STRING;
		}
		if (first == '@') {
			skipVariable();
			return Kind.VARIABLE;
		}
		if (startsNumber(first, start) && this.number.region(start, this.text.length()).lookingAt()) {
			this.position = this.number.end();
			return Kind.NUMBER;
		}
		if (isWordPart(first)) {
			while (isWordPart(peek(0))) {
				this.position++;
			}
			return Kind.WORD;
		}
		for (String symbol : LONG_SYMBOLS) {
			if (this.text.startsWith(symbol, start)) {
				this.position = start + symbol.length();
				break;
			}
		}
		return Kind.SYMBOL;
	}

	/**
	 * A dot straight after a name qualifies it, even if a digit follows.
	 */
	private boolean startsNumber(char first, int start) {
		char before = (start != 0) ? this.text.charAt(start - 1) : ' ';
		return (first >= '0' && first <= '9') || (first == '.' && !isWordPart(before) && before != '`');
	}

	private void skipVariable() {
		this.position += (peek(0) != '@') ? 0 : 1;
		char quote = peek(0);
		if (quote == '`' || quote == '\'' || quote == '"') {
			this.position++;
			skipQuoted(quote, quote != '`' && this.backslashEscapes);
		}
		while (isWordPart(peek(0)) || peek(0) == '.') {
			this.position++;
		}
	}

	private void skipQuoted(char quote, boolean escapes) {
		while (this.position < this.text.length()) {
			char c = this.text.charAt(this.position++);
			if ((c == '\\' && escapes) || (c == quote && peek(0) == quote)) {
				this.position++;
			}
			else if (c == quote) {
				return;
			}
		}
		giveUp();
	}

	private String skipSpaceAndComments() {
		int start = this.position;
		while (this.position < this.text.length()) {
			char c = peek(0);
			if (c == ' ' || (c >= '\t' && c <= '\r')) {
				this.position++;
			}
			else if (c == '#' || (c == '-' && peek(1) == '-' && (peek(2) <= ' ' || peek(2) == 0x7F))) {
				int end = this.text.indexOf('\n', this.position);
				this.position = (end >= 0) ? end + 1 : this.text.length();
			}
			else if (c == '/' && peek(1) == '*') {
				int end = this.text.indexOf("*/", this.position + 2);
				this.malformed |= end < 0;
				this.position = (end >= 0) ? end + 2 : this.text.length();
			}
			else {
				break;
			}
		}
		return this.text.substring(start, this.position);
	}

	private void giveUp() {
		this.malformed = true;
		this.position = this.text.length();
	}

	private char peek(int ahead) {
		return (this.position + ahead < this.text.length()) ? this.text.charAt(this.position + ahead) : 0;
	}

	private static boolean isWordPart(char c) {
		return c >= 0x80 || c == '_' || c == '$' || Character.isLetterOrDigit(c);
	}

}
