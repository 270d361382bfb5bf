package io.github.s2spring.functions;

import java.time.Duration;
import java.util.List;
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
		List<Column> parameters = this.signature.parameters();
		Bytes arguments = memory.endStep(body, from.toRowdat(body, parameters, memory));
		RowWriter out = RowWriter.forAnswer(arguments.length(), memory);
		this.invoker.run(new RowReader(arguments, parameters, memory), out, memory, cancelled);
		Bytes rows = memory.endStep(arguments, out.toBytes());
		return memory.endStep(rows, to.fromRowdat(rows, this.signature.results(), memory));
	}

	boolean isTable() {
		return this.signature.shape() == Signature.Shape.TABLE;
	}

}
