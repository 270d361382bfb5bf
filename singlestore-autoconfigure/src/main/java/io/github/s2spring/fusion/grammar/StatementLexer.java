package io.github.s2spring.fusion.grammar;

/**
 * The lexical rules of statement text. Each {@code ...End} method returns the index after
 * what starts at the given index, or {@link #NO_MATCH}. Nothing here allocates until a
 * value is asked for.
 */
final class StatementLexer {

	static final int NO_MATCH = -1;

	private static final char BYTE_ORDER_MARK = '\uFEFF';

	private StatementLexer() {
	}

	static int start(String text) {
		return skipGap(text, (charAt(text, 0) != BYTE_ORDER_MARK) ? 0 : 1);
	}

	/**
	 * Skips a gap, which is any white space and comments. It stops at a comment that is
	 * never closed.
	 */
	static int skipGap(String text, int from) {
		int index = from;
		while (index < text.length()) {
			char ch = text.charAt(index);
			if (isWhitespace(ch)) {
				index++;
			}
			else if (ch == '#' || (ch == '-' && isDashComment(text, index))) {
				int lineEnd = text.indexOf('\n', index);
				index = (lineEnd >= 0) ? lineEnd : text.length();
			}
			else if (ch == '/' && charAt(text, index + 1) == '*') {
				int close = text.indexOf("*/", index + 2);
				if (close < 0) {
					break;
				}
				index = close + 2;
			}
			else {
				break;
			}
		}
		return index;
	}

	static int wordEnd(String text, int from) {
		int index = from;
		while (continuesWord(text, index)) {
			index += Character.charCount(text.codePointAt(index));
		}
		return (index != from) ? index : NO_MATCH;
	}

	/**
	 * Matches a bare name as the server reads it, which may also hold {@code $} and any
	 * character outside ASCII but white space.
	 */
	static int serverWordEnd(String text, int from) {
		int index = from;
		while (continuesKeyword(text, index)) {
			index++;
		}
		return (index != from) ? index : NO_MATCH;
	}

	/**
	 * Matches any whole word that is spelled as keywords are.
	 */
	static int keywordEnd(String text, int from) {
		int first = (charAt(text, from) == '@' && charAt(text, from + 1) == '@') ? from + 2 : from;
		int index = first;
		while (isKeywordCharacter(charAt(text, index))) {
			index++;
		}
		return (index == first || continuesKeyword(text, index)) ? NO_MATCH : index;
	}

	static int keywordEnd(String text, int from, String keyword) {
		int end = from + keyword.length();
		if (end > text.length()) {
			return NO_MATCH;
		}
		for (int i = 0; i < keyword.length(); i++) {
			if (toUpperAscii(text.charAt(from + i)) != keyword.charAt(i)) {
				return NO_MATCH;
			}
		}
		return continuesKeyword(text, end) ? NO_MATCH : end;
	}

	static int quotedEnd(String text, int from) {
		char quote = charAt(text, from);
		if (!isQuote(quote)) {
			return NO_MATCH;
		}
		int close = text.indexOf(quote, from + 1);
		while (close >= 0 && charAt(text, close + 1) == quote) {
			close = text.indexOf(quote, close + 2);
		}
		boolean emptyName = quote == '`' && close == from + 1;
		return (close < 0 || emptyName) ? NO_MATCH : close + 1;
	}

	static int stringEnd(String text, int from) {
		return isQuote(charAt(text, from)) ? quotedEnd(text, from) : wordEnd(text, from);
	}

	/**
	 * Matches one part of a dotted name.
	 */
	static int namePartEnd(String text, int from) {
		if (charAt(text, from) == '`') {
			return quotedEnd(text, from);
		}
		int index = from;
		while (charAt(text, index) != '.' && continuesWord(text, index)) {
			index += Character.charCount(text.codePointAt(index));
		}
		return (index != from) ? index : NO_MATCH;
	}

	static int integerEnd(String text, int from) {
		int first = (charAt(text, from) != '-') ? from : from + 1;
		int end = skipDigits(text, first);
		return (end == first || continuesWord(text, end)) ? NO_MATCH : end;
	}

	static int numberEnd(String text, int from) {
		int digits = skipSign(text, from);
		int end = skipDigits(text, digits);
		if (charAt(text, end) == '.') {
			digits = end + 1;
			end = skipDigits(text, digits);
		}
		if (end > digits && toUpperAscii(charAt(text, end)) == 'E') {
			digits = skipSign(text, end + 1);
			end = skipDigits(text, digits);
		}
		return (end == digits || continuesWord(text, end)) ? NO_MATCH : end;
	}

	/**
	 * The value of a quoted string or bare word.
	 */
	static String string(String text, int from, int end) {
		char quote = text.charAt(from);
		if (!isQuote(quote)) {
			return text.substring(from, end);
		}
		String content = text.substring(from + 1, end - 1);
		return (content.indexOf(quote) < 0) ? content : content.replace("" + quote + quote, "" + quote);
	}

	/**
	 * The character at the index, or NUL past the end.
	 */
	static char charAt(String text, int index) {
		return (index < text.length()) ? text.charAt(index) : '\0';
	}

	static boolean isQuote(char ch) {
		return ch == '\'' || ch == '"' || ch == '`';
	}

	/**
	 * Whether the character has Unicode's White_Space property.
	 * {@link Character#isWhitespace} differs: it leaves out the no-break spaces.
	 */
	static boolean isWhitespace(char ch) {
		if (ch < 0x80) {
			return ch == ' ' || (ch >= '\t' && ch <= '\r');
		}
		return ch == 0x85 || Character.isSpaceChar(ch);
	}

	static char toUpperAscii(char ch) {
		return (ch >= 'a' && ch <= 'z') ? (char) (ch - ('a' - 'A')) : ch;
	}

	/**
	 * To the server {@code cluster$eu} is one name, as is any word that goes on outside
	 * ASCII, so neither starts with a keyword. Routing, fences and matching must all end
	 * a keyword here, or a statement could read as one command and run as another.
	 */
	private static boolean continuesKeyword(String text, int index) {
		char ch = charAt(text, index);
		return (ch < 0x80) ? ch == '$' || continuesWord(text, index) : !isWhitespace(ch);
	}

	private static boolean continuesWord(String text, int index) {
		char ch = charAt(text, index);
		if (ch < 0x80) {
			return isKeywordCharacter(ch) || ch == '.' || (ch == '-' && !isDashComment(text, index));
		}
		int codePoint = text.codePointAt(index);
		int type = Character.getType(codePoint);
		return Character.isLetterOrDigit(codePoint) || type == Character.NON_SPACING_MARK
				|| type == Character.COMBINING_SPACING_MARK || type == Character.ENCLOSING_MARK;
	}

	private static boolean isKeywordCharacter(char ch) {
		return (ch >= 'A' && ch <= 'Z') || (ch >= 'a' && ch <= 'z') || isDigit(ch) || ch == '_';
	}

	private static boolean isDashComment(String text, int dash) {
		return charAt(text, dash + 1) == '-' && (dash + 2 == text.length() || isWhitespace(text.charAt(dash + 2)));
	}

	private static int skipSign(String text, int from) {
		char ch = charAt(text, from);
		return (ch == '-' || ch == '+') ? from + 1 : from;
	}

	private static int skipDigits(String text, int from) {
		int index = from;
		while (isDigit(charAt(text, index))) {
			index++;
		}
		return index;
	}

	private static boolean isDigit(char ch) {
		return ch >= '0' && ch <= '9';
	}

}
