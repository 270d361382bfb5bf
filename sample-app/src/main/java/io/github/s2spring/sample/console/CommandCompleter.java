package io.github.s2spring.sample.console;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionRegistry;

/**
 * Offers the next word of each command that starts with what has been typed. Once a
 * command's leading keywords are complete, it offers that command's other keywords.
 */
final class CommandCompleter implements Completer {

	private static final Pattern KEYWORD = Pattern.compile("(?<![\\w<'-])(?:@@)?[A-Z][A-Z0-9_]+\\b");

	private final FusionRegistry registry;

	CommandCompleter(FusionRegistry registry) {
		this.registry = registry;
	}

	@Override
	public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
		List<String> before = line.words().subList(0, line.wordIndex());
		String typed = before.isEmpty() ? "" : String.join(" ", before).toUpperCase(Locale.ROOT) + " ";
		Stream<String> nextInKey = this.registry.commands()
			.stream()
			.map(FusionCommand::key)
			.filter((key) -> key.startsWith(typed))
			.map((key) -> key.substring(typed.length()).split(" ", 2)[0]);
		Stream<String> clauses = this.registry.find(typed).stream().flatMap(CommandCompleter::keywordsAfterKey);
		Stream.concat(nextInKey, clauses).distinct().map(Candidate::new).forEach(candidates::add);
	}

	private static Stream<String> keywordsAfterKey(FusionCommand command) {
		long inKey = KEYWORD.matcher(command.key()).results().count();
		return KEYWORD.matcher(command.syntax()).results().skip(inKey).map(MatchResult::group);
	}

}
