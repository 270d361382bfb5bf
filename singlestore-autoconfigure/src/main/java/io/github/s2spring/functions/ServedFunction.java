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

	Bytes call(Bytes body, BatchFormat from, BatchFormat to, int limit, AtomicBoolean cancelled) throws Throwable {
		Bytes arguments = from.toRowdat(body, this.signature.parameters(), limit);
		RowWriter answer = RowWriter.forAnswer(arguments.length(), limit);
		this.invoker.run(new RowReader(arguments), answer, cancelled);
		return to.fromRowdat(answer.toBytes(), this.signature.results());
	}

	boolean isTable() {
		return this.signature.shape() == Signature.Shape.TABLE;
	}

}
