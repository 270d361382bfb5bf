package io.github.s2spring.fusion.grammar;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the help in grammar text and renders it as Markdown.
 */
final class GrammarHelp {

	private static final Pattern UNDERLINE = Pattern.compile("\\s*+-{4,}+\\s*+");

	private static final List<String> AFTER_SYNTAX = List.of("Arguments", "Remarks", "Examples", "See Also");

	private GrammarHelp() {
	}

	/**
	 * The index of the first heading, or the number of lines if there is none.
	 */
	static int start(List<String> lines) {
		int index = 0;
		while (index < lines.size() && !(isHeading(lines, index) && !lines.get(index).strip().startsWith("#"))) {
			index++;
		}
		return index;
	}

	static String render(String key, String syntax, List<String> lines) {
		Map<String, String> sections = sections(lines);
		StringJoiner help = new StringJoiner("\n\n", "", "\n").add("# " + key);
		String description = sections.remove("Description");
		if (description != null) {
			help.add(description);
		}
		help.add("## Syntax").add("```\n" + syntax + "\n```");
		for (String title : AFTER_SYNTAX) {
			String body = sections.remove(title);
			if (body != null) {
				help.add("## " + title).add(body);
			}
		}
		sections.forEach((title, body) -> help.add("## " + title).add(body));
		return help.toString();
	}

	private static Map<String, String> sections(List<String> lines) {
		Map<String, String> sections = new LinkedHashMap<>();
		int heading = 0;
		while (heading < lines.size()) {
			int end = heading + 2;
			while (end < lines.size() && !isHeading(lines, end)) {
				end++;
			}
			String body = body(lines.subList(heading + 2, end), indentOf(lines.get(heading)));
			if (!body.isEmpty()) {
				sections.merge(title(lines.get(heading).strip()), body, (first, second) -> first + "\n\n" + second);
			}
			heading = end;
		}
		return sections;
	}

	/**
	 * Removes only the heading's indentation, so that an indented example stays a code
	 * block.
	 */
	private static String body(List<String> lines, int indent) {
		return lines.stream()
			.dropWhile(String::isBlank)
			.map((line) -> line.substring(Math.min(indent, indentOf(line))).stripTrailing())
			.collect(Collectors.joining("\n"))
			.stripTrailing();
	}

	private static String title(String written) {
		return switch (written.toLowerCase(Locale.ROOT)) {
			case "description" -> "Description";
			case "argument", "arguments" -> "Arguments";
			case "remarks" -> "Remarks";
			case "example", "examples" -> "Examples";
			case "see also" -> "See Also";
			default -> written;
		};
	}

	private static boolean isHeading(List<String> lines, int index) {
		return index + 1 < lines.size() && !lines.get(index).isBlank()
				&& UNDERLINE.matcher(lines.get(index + 1)).matches();
	}

	private static int indentOf(String line) {
		return line.length() - line.stripLeading().length();
	}

}
