package io.github.s2spring.functions;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Functions for large batches and large answers.
 */
class BulkFunctions extends GatedFunctions {

	final AtomicInteger calls = new AtomicInteger();

	@ExternalFunction
	long length(String text) {
		this.calls.incrementAndGet();
		return text.length();
	}

	@ExternalFunction
	long holdText(String text) throws InterruptedException {
		return hold(text.length());
	}

	@ExternalFunction(timeout = "300ms")
	long hastyLength(String text) {
		return text.length();
	}

	@ExternalFunction
	String[] echoAll(String[] texts) {
		return texts;
	}

	@ExternalFunction
	String repeat(String text, int count) {
		return text.repeat(count);
	}

	@ExternalFunction
	long parse(String text) {
		return Long.parseLong(text);
	}

	@ExternalFunction
	Stream<Line> lines(long count) {
		Line line = new Line("x".repeat(983));
		return LongStream.range(0, count).mapToObj((i) -> line);
	}

	/**
	 * A thousand bytes in ROWDAT_1.
	 */
	record Line(String text) {

	}

}
