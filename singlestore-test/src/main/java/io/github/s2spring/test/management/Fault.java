package io.github.s2spring.test.management;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;

import org.springframework.util.Assert;

/**
 * A way for the {@link ManagementApiEmulator} to misbehave, switched on with
 * {@link ManagementApiEmulator#inject(Fault)}. By default a fault applies once, to the
 * next request, before that request is carried out.
 * <p>
 * A fault is immutable: each method that refines it returns a copy.
 */
public final class Fault {

	private final FaultSymptom symptom;

	private final Predicate<RecordedRequest> target;

	private final long times;

	private final boolean afterEffect;

	private Fault(FaultSymptom symptom, Predicate<RecordedRequest> target, long times, boolean afterEffect) {
		this.symptom = symptom;
		this.target = target;
		this.times = times;
		this.afterEffect = afterEffect;
	}

	/**
	 * Answer 429 with a {@code Retry-After} header, rounded up to whole seconds.
	 * @throws IllegalArgumentException if the time is negative
	 */
	public static Fault rateLimit(Duration retryAfter) {
		Assert.isTrue(!retryAfter.isNegative(), "The time to retry after must not be negative");
		String seconds = Long.toString(retryAfter.plusNanos(999_999_999).toSeconds());
		return of(new FaultSymptom.Answer(429, "too many requests", Map.of("Retry-After", seconds)));
	}

	/**
	 * Answer with this status, such as 503, and no body.
	 * @throws IllegalArgumentException if the status is not from 200 to 599
	 */
	public static Fault status(int status) {
		return status(status, "");
	}

	/**
	 * Answer with this status and body.
	 * @throws IllegalArgumentException if the status is not from 200 to 599
	 */
	public static Fault status(int status, String body) {
		Assert.isTrue(status >= 200 && status <= 599, "The status must be from 200 to 599");
		return of(new FaultSymptom.Answer(status, body, Map.of()));
	}

	/**
	 * Wait this long, then answer as usual. Other requests are not held up.
	 * @throws IllegalArgumentException if the time is negative
	 */
	public static Fault delay(Duration time) {
		Assert.isTrue(!time.isNegative(), "The delay must not be negative");
		return of(new FaultSymptom.Delay(time));
	}

	/**
	 * Close the connection without a reply.
	 */
	public static Fault cutConnection() {
		return of(new FaultSymptom.Cut());
	}

	/**
	 * Carry the request out, and close the connection halfway through the reply's body.
	 */
	public static Fault cutMidBody() {
		return of(new FaultSymptom.CutMidBody());
	}

	/**
	 * Show groups, workspaces, clusters and starter workspaces as they were before the
	 * latest request that changed one, and list them in reverse order. The fault applies
	 * only to requests that read those.
	 */
	public static Fault staleRead() {
		return of(new FaultSymptom.StaleRead());
	}

	private static Fault of(FaultSymptom symptom) {
		return new Fault(symptom, (request) -> true, 1, false);
	}

	/**
	 * Return a copy that applies only to matching requests. This replaces any earlier
	 * choice of requests.
	 * @param method an HTTP method, or {@code *} for any
	 * @param pathPattern an Ant pattern for the decoded path, such as
	 * {@code /v2/clusters/**}
	 * @throws IllegalArgumentException if the pattern does not start with a slash
	 */
	public Fault on(String method, String pathPattern) {
		return new Fault(this.symptom, RecordedRequest.matching(method, pathPattern), this.times, this.afterEffect);
	}

	/**
	 * Return a copy that applies only to the requests for a file's content, to which the
	 * API redirects a download. This replaces any earlier choice of requests.
	 */
	public Fault onDownloads() {
		return on("GET", FileStore.DOWNLOAD_PATH + "**");
	}

	/**
	 * Return a copy that applies to this many requests; one by default.
	 * @throws IllegalArgumentException if the number is not positive
	 */
	public Fault times(int times) {
		Assert.isTrue(times > 0, "The number of times must be positive");
		return new Fault(this.symptom, this.target, times, this.afterEffect);
	}

	/**
	 * Return a copy that applies until {@link ManagementApiEmulator#clearFaults()} or
	 * {@link ManagementApiEmulator#reset()}.
	 */
	public Fault always() {
		return new Fault(this.symptom, this.target, Long.MAX_VALUE, this.afterEffect);
	}

	/**
	 * Return a copy that lets the request be carried out before the fault shows. Use it
	 * to test a change that succeeded although its caller saw a failure.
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

	EmulatorReply strike(FaultSymptom.Work work) throws IOException {
		if (!this.afterEffect) {
			return this.symptom.strike(work);
		}
		EmulatorReply reply = work.perform(this.symptom instanceof FaultSymptom.StaleRead);
		return this.symptom.strike((stale) -> reply);
	}

}
