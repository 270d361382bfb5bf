package io.github.s2spring.functions.binding;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

import io.github.s2spring.functions.wire.BatchFormat;
import io.github.s2spring.functions.wire.BatchMemory;
import io.github.s2spring.functions.wire.RowdatReader;
import io.github.s2spring.functions.wire.RowdatWriter;
import io.github.s2spring.functions.wire.SegmentedBytes;

/**
 * A function that is ready to be called.
 *
 * @param name its name in SQL
 * @param description what it does, or empty
 * @param timeout the time limit for one batch
 * @param signature its parameters and results
 * @param invoker runs it on a batch
 */
public record ServedFunction(String name, String description, Duration timeout, FunctionSignature signature,
		FunctionInvoker invoker) {

	public SegmentedBytes call(SegmentedBytes body, BatchFormat from, BatchFormat to, BatchMemory memory,
			AtomicBoolean cancelled) throws Throwable {
		SegmentedBytes arguments = memory.endStep(body, from.toRowdat(body, this.signature.parameters(), memory));
		SegmentedBytes rows = memory.endStep(arguments, invoke(arguments, memory, cancelled));
		return memory.endStep(rows, to.fromRowdat(rows, this.signature.results(), memory));
	}

	private SegmentedBytes invoke(SegmentedBytes arguments, BatchMemory memory, AtomicBoolean cancelled)
			throws Throwable {
		RowdatWriter out = RowdatWriter.forAnswer(memory);
		this.invoker.run(new RowdatReader(arguments, this.signature.parameters(), memory), out, memory, cancelled);
		return out.toBytes();
	}

	public boolean isTable() {
		return this.signature.shape() == FunctionSignature.CallShape.TABLE;
	}

}
