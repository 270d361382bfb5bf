package io.github.s2spring.test.management;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;

import org.springframework.util.Assert;

/**
 * A way for the {@link ManagementApiEmulator} to misbehave. Unless told otherwise it
 * strikes the next request, once, before that has any effect. Immutable.
 */
public final class Fault {

	private final Symptom symptom;

	private final Predicate<RecordedRequest> target;

	private final long times;

	private final boolean afterEffect;

	private Fault(Symptom symptom, Predicate<RecordedRequest> target, long times, boolean afterEffect) {
		this.symptom = symptom;
		this.target = target;
		this.times = times;
		this.afterEffect = afterEffect;
	}

	/**
	 * Answer 429 with a {@code Retry-After} header, rounded up to whole seconds.
	 */
	public static Fault rateLimit(Duration retryAfter) {
		Assert.isTrue(!retryAfter.isNegative(), "The time to retry after must not be negative");
		String seconds = Long.toString(retryAfter.plusNanos(999_999_999).toSeconds());
		return of(new Symptom.Answer(429, "too many requests", Map.of("Retry-After", seconds)));
	}

	/**
	 * Answer with this status, such as 503, and no body.
	 */
	public static Fault status(int status) {
		return status(status, "");
	}

	/**
	 * Answer with this status and body.
	 */
	public static Fault status(int status, String body) {
		Assert.isTrue(status >= 200 && status <= 599, "The status must be from 200 to 599");
		return of(new Symptom.Answer(status, body, Map.of()));
	}

	/**
	 * Wait this long, then carry on as usual. Other requests are not held up.
	 */
	public static Fault delay(Duration time) {
		Assert.isTrue(!time.isNegative(), "The delay must not be negative");
		return of(new Symptom.Delay(time));
	}

	/**
	 * Close the connection without a reply.
	 */
	public static Fault cutConnection() {
		return of(new Symptom.Cut());
	}

	/**
	 * Carry the request out, and close the connection halfway through the reply's body.
	 */
	public static Fault cutMidBody() {
		return of(new Symptom.CutMidBody());
	}

	/**
	 * Show groups, workspaces, clusters and starters as they were before the latest
	 * request that changed one, and list them in reverse. It strikes only reads of those.
	 */
	public static Fault staleRead() {
		return of(new Symptom.StaleRead());
	}

	private static Fault of(Symptom symptom) {
		return new Fault(symptom, (request) -> true, 1, false);
	}

	/**
	 * Strike only requests that match.
	 * @param method an HTTP method, or {@code *} for any
	 * @param pathPattern an Ant pattern for the decoded path, such as
	 * {@code /v2/clusters/**}
	 */
	public Fault on(String method, String pathPattern) {
		return new Fault(this.symptom, RecordedRequest.matching(method, pathPattern), this.times, this.afterEffect);
	}

	/**
	 * Strike only the requests for a file's bytes, to which the API redirects.
	 */
	public Fault onDownloads() {
		return on("GET", FileStore.DOWNLOAD_PATH + "**");
	}

	/**
	 * Strike this many requests.
	 */
	public Fault times(int times) {
		Assert.isTrue(times > 0, "The number of times must be positive");
		return new Fault(this.symptom, this.target, times, this.afterEffect);
	}

	/**
	 * Strike until {@link ManagementApiEmulator#clearFaults()}.
	 */
	public Fault always() {
		return new Fault(this.symptom, this.target, Long.MAX_VALUE, this.afterEffect);
	}

	/**
	 * Carry the request out first, so that the caller cannot know that it succeeded.
	 */
	public Fault afterEffect() {
		return new Fault(this.symptom, this.target, this.times, true);
	}

	boolean matches(RecordedRequest request) {
		return this.target.test(request) && this.symptom.appliesTo(request);
	}

	long limit() {
		return this.times;
	}

	Reply strike(Symptom.Work work) throws IOException {
		if (!this.afterEffect) {
			return this.symptom.strike(work);
		}
		Reply reply = work.perform(this.symptom instanceof Symptom.StaleRead);
		return this.symptom.strike((stale) -> reply);
	}

}
