package io.github.s2spring.test.management;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The faults that are switched on, and how many more requests each applies to.
 */
final class InjectedFaults {

	private final List<Armed> armed = new CopyOnWriteArrayList<>();

	void add(Fault fault) {
		this.armed.add(new Armed(fault, new AtomicLong(fault.limit())));
	}

	void clear() {
		this.armed.clear();
	}

	EmulatorReply apply(RecordedRequest request, FaultSymptom.Work work) throws IOException {
		for (Armed candidate : this.armed) {
			if (candidate.fault().matches(request) && candidate.remaining().getAndDecrement() > 0) {
				return candidate.fault().strike(work);
			}
		}
		return work.perform(false);
	}

	private record Armed(Fault fault, AtomicLong remaining) {

	}

}
