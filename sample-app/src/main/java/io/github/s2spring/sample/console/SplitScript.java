package io.github.s2spring.sample.console;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Text that has been split into statements.
 *
 * @param statements those that end in a delimiter
 * @param rest what follows them, if that is more than comments
 * @param unclosed the quote or comment that the text ends in, if any
 * @param delimiter the delimiter in force at the end
 */
record SplitScript(List<Statement> statements, @Nullable Statement rest, @Nullable Unclosed unclosed,
		String delimiter) {

	boolean isComplete() {
		return this.rest == null && this.unclosed == null;
	}

	/**
	 * One statement, without its delimiter or the comments before it.
	 *
	 * @param line where it starts
	 * @param sql its text
	 * @param values its quoted strings, if it is for the server
	 */
	record Statement(int line, String sql, List<String> values) {

		@Override
		public String toString() {
			return "the statement at line " + this.line;
		}

	}

	record Unclosed(int line, String what) {
	}

}
