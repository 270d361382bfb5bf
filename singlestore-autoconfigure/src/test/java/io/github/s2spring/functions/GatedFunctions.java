package io.github.s2spring.functions;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;

/**
 * Functions that wait until a test lets them go.
 */
public class GatedFunctions {

	final CountDownLatch entered = new CountDownLatch(1);

	final CountDownLatch open = new CountDownLatch(1);

	final CountDownLatch interrupted = new CountDownLatch(1);

	@ExternalFunction
	long hold(long value) throws InterruptedException {
		this.entered.countDown();
		try {
			this.open.await();
			return value;
		}
		catch (InterruptedException ex) {
			this.interrupted.countDown();
			throw ex;
		}
	}

	@ExternalFunction(timeout = "${hasty.timeout:300ms}")
	long hasty(long value) throws InterruptedException {
		return hold(value);
	}

	@ExternalFunction
	long twice(long value) {
		return value * 2;
	}

	@ExternalFunction
	String echo(String text) {
		return text;
	}

	@ExternalFunction
	long fail(long value) throws IOException {
		throw new IOException("no such größe: " + value);
	}

}
