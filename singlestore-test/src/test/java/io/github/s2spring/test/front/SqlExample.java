package io.github.s2spring.test.front;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

import org.springframework.core.io.ClassPathResource;

/**
 * Statements that run in order in a new database. In the files, {@code #} starts an
 * example and names it. After a statement, each {@code =} gives a row that it returns,
 * {@code !} a part of its error, and {@code !!} the form that the embedded server
 * refuses.
 *
 * @param name the file and the example's name
 * @param steps the statements
 */
record SqlExample(String name, List<Step> steps) {

	private static final List<String> FILES = List.of("tables", "vectors", "json", "queries", "routines", "catalog");

	static List<SqlExample> all() {
		List<SqlExample> examples = new ArrayList<>();
		for (String file : FILES) {
			for (String block : read(file + ".txt").split("\\R\\R")) {
				List<String> lines = block.lines().toList();
				examples.add(
						new SqlExample(file + ": " + lines.get(0).substring(2), steps(lines.subList(1, lines.size()))));
			}
		}
		return examples;
	}

	private static List<Step> steps(List<String> lines) {
		List<Step> steps = new ArrayList<>();
		for (String line : lines) {
			if (line.startsWith("=") || line.startsWith("!")) {
				steps.get(steps.size() - 1).expected().add(line);
			}
			else {
				steps.add(new Step(line, new ArrayList<>()));
			}
		}
		return steps;
	}

	private static String read(String file) {
		try {
			return new ClassPathResource(file, SqlExample.class).getContentAsString(StandardCharsets.UTF_8);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public String toString() {
		return this.name;
	}

	record Step(String sql, List<String> expected) {

	}

}
