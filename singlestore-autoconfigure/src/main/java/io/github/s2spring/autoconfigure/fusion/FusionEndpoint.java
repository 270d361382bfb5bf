package io.github.s2spring.autoconfigure.fusion;

import java.util.List;

import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.FusionRegistry;

/**
 * Lists the Fusion commands for Actuator.
 *
 * @hidden
 */
@Internal
@Endpoint(id = "fusion")
public final class FusionEndpoint {

	private final FusionRegistry registry;

	FusionEndpoint(FusionRegistry registry) {
		this.registry = registry;
	}

	@ReadOperation
	public Commands commands() {
		return new Commands(this.registry.commands()
			.stream()
			.map((command) -> new Command(command.key(), command.source(), command.readOnly(),
					this.registry.isFenced(command), command.syntax()))
			.toList());
	}

	/**
	 * The endpoint's answer.
	 *
	 * @hidden
	 */
	@Internal
	public record Commands(List<Command> commands) implements OperationResponseBody {

	}

	/**
	 * One command.
	 *
	 * @hidden
	 */
	@Internal
	public record Command(String key, String bean, boolean readOnly, boolean fenced, String syntax) {

	}

}
