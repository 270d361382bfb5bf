package io.github.s2spring.sample.console;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

import io.github.s2spring.sample.console.SplitScript.Statement;

/**
 * Tells JLine whether an entry needs more lines, and which words lead up to the cursor.
 */
final class EntryParser implements Parser {

	private static final Pattern QUIT = Pattern.compile("(?i)\\s*+(quit|exit)\\s*+;?\\s*+");

	private final Function<String, SplitScript> splitter;

	EntryParser(Function<String, SplitScript> splitter) {
		this.splitter = splitter;
	}

	static boolean isQuit(String entry) {
		return QUIT.matcher(entry).matches();
	}

	@Override
	public ParsedLine parse(String line, int cursor, ParseContext context) {
		if (context == ParseContext.ACCEPT_LINE && !isQuit(line) && !this.splitter.apply(line).isComplete()) {
			throw new EOFError(-1, -1, "The statement has no delimiter yet");
		}
		// The splitter drops trailing spaces, so a letter holds the cursor's place
		Statement current = this.splitter.apply(line.substring(0, cursor) + "x").rest();
		String typed = (current != null) ? current.sql().substring(0, current.sql().length() - 1) : "";
		return new Words(line, cursor, List.of(typed.split("\\s+", -1)));
	}

	@Override
	public boolean isEscapeChar(char ch) {
		return false;
	}

	private record Words(String line, int cursor, List<String> words) implements CompletingParsedLine {

		@Override
		public int wordIndex() {
			return this.words.size() - 1;
		}

		@Override
		public String word() {
			return this.words.get(wordIndex());
		}

		@Override
		public int wordCursor() {
			return word().length();
		}

		@Override
		public int rawWordCursor() {
			return wordCursor();
		}

		@Override
		public int rawWordLength() {
			return wordCursor();
		}

		@Override
		public CharSequence escape(CharSequence candidate, boolean complete) {
			return candidate;
		}

	}

}
