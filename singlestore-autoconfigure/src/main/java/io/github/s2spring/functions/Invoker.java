package io.github.s2spring.functions;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Decodes a batch, calls a function and encodes its answer.
 */
@FunctionalInterface
interface Invoker {

	void run(RowReader in, RowWriter out, BatchMemory memory, AtomicBoolean cancelled) throws Throwable;

}
