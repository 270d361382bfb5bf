package io.github.s2spring.benchmark;

import java.util.Random;
import java.util.function.Consumer;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.AuxCounters.Type;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times two ways of doing one job in turn, in random order, so that the machine's drift
 * falls on both alike. Compare {@code otherMillis} with {@code bareMillis}.
 */
@State(Scope.Thread)
@AuxCounters(Type.EVENTS)
public class PairedTimes {

	public double bareMillis;

	public double otherMillis;

	private final Random random = new Random(1);

	@Setup(Level.Iteration)
	public void reset() {
		this.bareMillis = 0;
		this.otherMillis = 0;
	}

	public <T> void measure(T bare, T other, Consumer<T> job) {
		measure(bare, other, () -> {
		}, job);
	}

	/**
	 * Run the clean-up after each of the two, outside their times.
	 */
	public <T> void measure(T bare, T other, Runnable cleanUp, Consumer<T> job) {
		boolean bareFirst = this.random.nextBoolean();
		for (boolean isBare : new boolean[] { bareFirst, !bareFirst }) {
			if (isBare) {
				this.bareMillis += time(job, bare);
			}
			else {
				this.otherMillis += time(job, other);
			}
			cleanUp.run();
		}
	}

	private static <T> double time(Consumer<T> job, T subject) {
		long start = System.nanoTime();
		job.accept(subject);
		return (System.nanoTime() - start) / 1e6;
	}

}
