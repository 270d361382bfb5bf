package io.github.s2spring.sample.launch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

import org.springframework.util.Assert;

/**
 * The command line.
 */
final class CommandLineOptions {

	static final String USAGE = """
			Usage: java -jar sample-app.jar [--file SCRIPT | --shell] [--some.property=value ...]
			  (neither)      run the tour
			  --file SCRIPT  run the statements in a file
			  --shell        open an SQL prompt""";

	private static final Pattern PROPERTY = Pattern.compile("(?s)--[\\w-]+\\.[^=]+=.*");

	private final List<String> properties = new ArrayList<>();

	private Mode mode = Mode.TOUR;

	private String script = "";

	/**
	 * Reads the arguments.
	 * @throws IllegalArgumentException if they make no sense
	 */
	CommandLineOptions(String... args) {
		Iterator<String> rest = List.of(args).iterator();
		while (rest.hasNext()) {
			read(rest.next(), rest);
		}
	}

	Mode mode() {
		return this.mode;
	}

	String script() {
		return this.script;
	}

	String[] properties() {
		return this.properties.toArray(String[]::new);
	}

	private void read(String arg, Iterator<String> rest) {
		if (PROPERTY.matcher(arg).matches()) {
			this.properties.add(arg);
		}
		else if (arg.startsWith("--file=")) {
			chooseScript(arg.substring("--file=".length()));
		}
		else {
			switch (arg) {
				case "--file" -> chooseScript(rest.hasNext() ? rest.next() : "");
				case "--shell" -> choose(Mode.SHELL);
				case "--help", "-h" -> choose(Mode.HELP);
				// Only an option's name is repeated: a value could be a password
				default -> throw new IllegalArgumentException(arg.startsWith("--")
						? "Cannot use the option " + arg.split("=", 2)[0] + "." : "Each argument must start with --.");
			}
		}
	}

	private void chooseScript(String script) {
		Assert.isTrue(!script.isEmpty() && !script.startsWith("--"), "--file needs the path of a script.");
		choose(Mode.SCRIPT);
		this.script = script;
	}

	private void choose(Mode mode) {
		Assert.isTrue(this.mode == Mode.TOUR, "Give only one of --file, --shell and --help.");
		this.mode = mode;
	}

	enum Mode {

		TOUR, SCRIPT, SHELL, HELP

	}

}
