package io.github.s2spring.fusion;

import java.util.List;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * What all executions of one registry share.
 *
 * @param running the innermost execution of each thread
 */
record ExecutionSettings(CommandFences fences, LocalRoot localFiles, int handlerDepth,
		List<FusionInterceptor> interceptors, List<FusionProgressListener> listeners,
		ThreadLocal<@Nullable CommandCancellation> running) {

	static final int DEFAULT_HANDLER_DEPTH = 16;

	/**
	 * Combines these settings with the configured ones. The fences of both apply, and the
	 * listeners of both are called.
	 */
	ExecutionSettings within(ExecutionSettings configured) {
		return new ExecutionSettings(this.fences.and(configured.fences), this.localFiles.orElse(configured.localFiles),
				configured.handlerDepth, both(this.interceptors, configured.interceptors),
				both(this.listeners, configured.listeners), this.running);
	}

	private static <T> List<T> both(List<T> first, List<T> second) {
		return Stream.concat(first.stream(), second.stream()).toList();
	}

}
