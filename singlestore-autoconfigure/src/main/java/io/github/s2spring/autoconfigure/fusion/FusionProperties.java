package io.github.s2spring.autoconfigure.fusion;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

import io.github.s2spring.Internal;

/**
 * The {@code singlestoredb.fusion} properties.
 *
 * @param enabled Whether to run statements that match a Fusion command in the
 * application.
 * @param enableHidden Whether to register the built-in commands that are hidden by
 * default.
 * @param readOnly Whether to refuse the commands that do not declare that they only read.
 * @param allow Leading keywords of the only commands that may run. All may when empty.
 * @param deny Leading keywords of commands that may not run, even if allowed.
 * @param localRoot Directory that holds the local files which commands may use. They may
 * use none when unset.
 * @param limits Bounds on what Fusion accepts.
 * @hidden
 */
@Internal
@ConfigurationProperties("singlestoredb.fusion")
public record FusionProperties(@DefaultValue("false") boolean enabled, @DefaultValue("false") boolean enableHidden,
		@DefaultValue("false") boolean readOnly, @DefaultValue List<String> allow, @DefaultValue List<String> deny,
		@Nullable String localRoot, @DefaultValue Limits limits) {

	/**
	 * Bounds on what Fusion accepts. Ordinary SQL has none.
	 *
	 * @param statementLength Most characters in a Fusion statement. Bound values do not
	 * count.
	 * @param jsonDepth Deepest nesting of a JSON value in a Fusion statement.
	 * @param grammarSize Most characters in a grammar, also with its rules written out.
	 * @param grammarDepth Deepest nesting of blocks and rules in a grammar.
	 * @param handlerDepth Deepest nesting of handlers that run other commands.
	 * @hidden
	 */
	@Internal
	public record Limits(@DefaultValue("1000000") int statementLength, @DefaultValue("128") int jsonDepth,
			@DefaultValue("100000") int grammarSize, @DefaultValue("64") int grammarDepth,
			@DefaultValue("16") int handlerDepth) {

	}

}
