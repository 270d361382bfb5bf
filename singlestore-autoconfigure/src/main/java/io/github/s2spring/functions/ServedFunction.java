package io.github.s2spring.functions;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A function that is ready to be called.
 *
 * @param name its name in SQL
 * @param description what it does, or empty
 * @param timeout the time limit for one batch
 * @param signature its parameters and results
 * @param invoker runs it on a batch
 */
record ServedFunction(String name, String description, Duration timeout, Signature signature, Invoker invoker) {

	Bytes call(Bytes body, BatchFormat from, BatchFormat to, BatchMemory memory, AtomicBoolean cancelled)
			throws Throwable {
		Bytes arguments = memory.endStep(body, from.toRowdat(body, this.signature.parameters(), memory));
		Bytes rows = memory.endStep(arguments, invoke(arguments, memory, cancelled));
		return memory.endStep(rows, to.fromRowdat(rows, this.signature.results(), memory));
	}

	private Bytes invoke(Bytes arguments, BatchMemory memory, AtomicBoolean cancelled) throws Throwable {
		RowWriter out = RowWriter.forAnswer(memory);
		this.invoker.run(new RowReader(arguments, this.signature.parameters(), memory), out, memory, cancelled);
		return out.toBytes();
	}

	boolean isTable() {
		return this.signature.shape() == Signature.Shape.TABLE;
	}

}
