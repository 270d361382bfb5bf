package io.github.s2spring.docs;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;

import io.github.s2spring.Internal;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Keeps the README and docs true: examples compile, links lead somewhere, and properties
 * exist.
 */
class ManualTests {

	private static final Path README = Path.of("../README.md");

	private static final Pattern EXAMPLE = Pattern.compile("^```java\\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);

	private static final Pattern DECLARATION = Pattern.compile("(@|(public |final )*(class|interface) ).*",
			Pattern.DOTALL);

	private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

	private static final Pattern PROPERTY = Pattern.compile("`(singlestoredb\\.[a-z][a-z.-]*[a-z])[`=]");

	@Test
	void javaExamplesCompile(@TempDir Path classes) throws IOException {
		StringBuilder source = new StringBuilder(
				new ClassPathResource("docs/preamble.txt").getContentAsString(StandardCharsets.UTF_8));
		int count = 0;
		for (Path page : pages()) {
			// Every page may use the types that the README declares.
			source.append(page.equals(README) ? "class Readme extends Given {\n"
					: "class Page" + count + " extends Readme {\n");
			for (String example : matches(EXAMPLE, page)) {
				count++;
				source.append(DECLARATION.matcher(example).matches() ? example
						: "void example" + count + "() throws Exception {\n" + example + "}\n");
			}
			source.append("}\n");
			count++;
		}
		StringWriter errors = new StringWriter();
		List<String> options = List.of("-proc:none", "-d", classes.toString(), "-cp",
				System.getProperty("java.class.path"));
		boolean compiled = ToolProvider.getSystemJavaCompiler()
			.getTask(errors, null, null, options, null, List.of(inMemory(source)))
			.call();
		assertThat(compiled).as(errors.toString()).isTrue();
		assertThat(classes.resolve("Readme$ShowFiles.class")).exists();
	}

	@Test
	void linksLeadSomewhere() throws IOException {
		for (Path page : pages()) {
			for (Matcher link = LINK.matcher(Files.readString(page)); link.find();) {
				Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
				assertThat(target).as("linked from %s", page).exists();
				if (link.group(2) != null) {
					assertThat(Files.readAllLines(target)
						.stream()
						.filter((line) -> line.startsWith("#"))
						.map(ManualTests::anchor)).as("headings of %s, linked from %s", target, page)
						.contains(link.group(2));
				}
			}
		}
	}

	@Test
	void namedPropertiesExist() throws Exception {
		String metadata = Files
			.readString(Path.of(Internal.class.getProtectionDomain().getCodeSource().getLocation().toURI())
				.resolve("META-INF/spring-configuration-metadata.json"));
		List<String> named = new ArrayList<>();
		for (Path page : pages()) {
			named.addAll(matches(PROPERTY, page));
		}
		assertThat(named).isNotEmpty()
			.filteredOn((name) -> !name.startsWith("singlestoredb.test.") && !metadata.contains("\"" + name + "\""))
			.isEmpty();
	}

	private static List<Path> pages() throws IOException {
		try (Stream<Path> docs = Files.list(README.resolveSibling("docs"))) {
			return Stream.concat(Stream.of(README), docs.sorted()).toList();
		}
	}

	private static List<String> matches(Pattern pattern, Path page) throws IOException {
		return pattern.matcher(Files.readString(page)).results().map((match) -> match.group(1)).toList();
	}

	private static String anchor(String heading) {
		return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-');
	}

	private static JavaFileObject inMemory(CharSequence source) {
		return new SimpleJavaFileObject(URI.create("string:///Manual.java"), JavaFileObject.Kind.SOURCE) {

			@Override
			public CharSequence getCharContent(boolean ignoreEncodingErrors) {
				return source;
			}

		};
	}

}
