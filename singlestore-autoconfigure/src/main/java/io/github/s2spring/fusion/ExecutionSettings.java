package io.github.s2spring.fusion;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * What all executions of one registry share.
 *
 * @param running the innermost execution of each thread
 */
record ExecutionSettings(Fences fences, LocalFiles localFiles, int handlerDepth, List<FusionInterceptor> interceptors,
		List<FusionProgressListener> listeners, ThreadLocal<@Nullable Cancellation> running) {

	static final int DEFAULT_HANDLER_DEPTH = 16;

}
