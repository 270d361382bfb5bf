package io.github.s2spring.autoconfigure.fusion;

import java.util.List;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.SQLHandler;

/**
 * A bean that carries handlers of the starter's own. One bean for many keeps start-up
 * short, and tells them from the application's handlers.
 *
 * @hidden
 */
@Internal
public record BuiltInCommands(List<SQLHandler> handlers) {

	public BuiltInCommands {
		handlers = List.copyOf(handlers);
	}

}
