package io.github.s2spring.functions.binding;

import java.util.concurrent.atomic.AtomicBoolean;

import io.github.s2spring.functions.wire.BatchMemory;
import io.github.s2spring.functions.wire.RowdatReader;
import io.github.s2spring.functions.wire.RowdatWriter;

/**
 * Decodes a batch, calls a function and encodes its answer.
 */
@FunctionalInterface
public interface FunctionInvoker {

	void run(RowdatReader in, RowdatWriter out, BatchMemory memory, AtomicBoolean cancelled) throws Throwable;

}
