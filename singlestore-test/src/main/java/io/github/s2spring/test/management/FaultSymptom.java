package io.github.s2spring.test.management;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What a {@link Fault} does to a request.
 */
sealed interface FaultSymptom {

	EmulatorReply strike(Work work) throws IOException;

	default boolean appliesTo(RecordedRequest request) {
		return true;
	}

	/**
	 * Carries a request out.
	 */
	@FunctionalInterface
	interface Work {

		EmulatorReply perform(boolean stale) throws IOException;

	}

	record Answer(int status, String body, Map<String, String> headers) implements FaultSymptom {

		@Override
		public EmulatorReply strike(Work work) {
			return EmulatorReply.text(this.status, this.body, this.headers);
		}

	}

	record Delay(Duration time) implements FaultSymptom {

		@Override
		public EmulatorReply strike(Work work) throws IOException {
			try {
				Thread.sleep(this.time.toMillis());
			}
			catch (InterruptedException ex) {
				Thread.currentThread().interrupt();
				throw new InterruptedIOException("The emulator is closing");
			}
			return work.perform(false);
		}

	}

	record Cut() implements FaultSymptom {

		// The JDK's server closes the connection of a handler that throws
		@Override
		public EmulatorReply strike(Work work) throws IOException {
			throw new IOException("Cut by a fault");
		}

	}

	record CutMidBody() implements FaultSymptom {

		@Override
		public EmulatorReply strike(Work work) throws IOException {
			return work.perform(false).cutHalfway();
		}

	}

	record StaleRead() implements FaultSymptom {

		private static final Predicate<String> DEPLOYMENTS = Pattern
			.compile("/v[12]/(workspaceGroups|workspaces|clusters|sharedtier/\\w+)(/[^/]+)?")
			.asMatchPredicate();

		@Override
		public EmulatorReply strike(Work work) throws IOException {
			return work.perform(true);
		}

		@Override
		public boolean appliesTo(RecordedRequest request) {
			return request.method().equals("GET") && DEPLOYMENTS.test(request.path());
		}

	}

}
