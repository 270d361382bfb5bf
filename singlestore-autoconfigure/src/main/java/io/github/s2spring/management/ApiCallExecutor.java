package io.github.s2spring.management;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

import javax.net.ssl.SSLHandshakeException;

import io.micrometer.observation.Observation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/**
 * Runs one {@link ApiCall}: observes it, retries it where that is safe, and turns every
 * failure into a {@link ManagementException}.
 */
final class ApiCallExecutor {

	private static final Log logger = LogFactory.getLog(ManagementClient.class);

	private static final Set<Integer> TRANSIENT_STATUSES = Set.of(500, 502, 503, 504);

	/** The one server error known to mean that nothing was created. */
	private static final String LOCK_BUSY = "could not acquire lock";

	private static final Duration MAX_BACKOFF = Duration.ofSeconds(30);

	private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(5);

	private static final ManagementObservationConvention DEFAULT_CONVENTION = new DefaultManagementObservationConvention();

	private final ApiCall call;

	private final ClientSettings settings;

	private int retries;

	private int lockRetries;

	private int status;

	private boolean mayHaveTakenEffect;

	ApiCallExecutor(ApiCall call) {
		this.call = call;
		this.settings = call.api.settings();
	}

	boolean mayHaveTakenEffect() {
		return this.mayHaveTakenEffect;
	}

	<T> T run(ApiCall.ResponseHandler<T> reader) {
		ManagementObservationContext context = new ManagementObservationContext(this.call.method, this.call.template);
		Observation observation = Observation.start(this.settings.observationConvention, DEFAULT_CONVENTION,
				() -> context, this.settings.observationRegistry);
		Observation.Scope scope = observation.openScope();
		try {
			return runWithRetries(reader);
		}
		catch (RuntimeException ex) {
			// Tracers record the message, and the real one names IDs and paths
			observation.error(new ManagementException(ex.getClass().getSimpleName(), this.status, null));
			throw ex;
		}
		finally {
			scope.close();
			context.setStatus(this.status);
			observation.stop();
		}
	}

	private <T> T runWithRetries(ApiCall.ResponseHandler<T> reader) {
		while (true) {
			if (Thread.currentThread().isInterrupted()) {
				throw ManagementException.interrupted(this.call);
			}
			HttpAttempt attempt = new HttpAttempt(this.call);
			Duration pause;
			try {
				return attempt.run(reader);
			}
			catch (HttpAttempt.ErrorStatusException ex) {
				pause = pauseAfterErrorStatus(ex);
			}
			catch (IOException ex) {
				pause = pauseAfterIoFailure(ex);
			}
			catch (UnusableReplyException ex) {
				String message = "The reply to " + this.call + " " + ex.getMessage();
				throw this.call.retryable ? new ManagementException(message) : outcomeUnknown(message, 0, null);
			}
			finally {
				this.status = attempt.status();
			}
			logger.debug("Repeating " + this.call + " in " + Deadline.describe(pause));
			Deadline.pause(pause, this.call);
		}
	}

	private Duration pauseAfterErrorStatus(HttpAttempt.ErrorStatusException refusal) {
		int status = refusal.status;
		String message = describeFailure() + " with status " + status
				+ (refusal.text.isEmpty() ? "" : ": " + refusal.text);
		if (status == 404) {
			throw new ResourceNotFoundException(message, status);
		}
		if (status == 500 && refusal.text.contains(LOCK_BUSY)) {
			this.lockRetries++;
			Duration pause = jitter(this.settings.lockRetryInterval.multipliedBy(Math.min(this.lockRetries, 3)));
			return pauseOrFail(this.lockRetries <= this.settings.lockRetries, pause,
					new ManagementException(message, status, null));
		}
		if (status >= 500 && !this.call.retryable) {
			throw outcomeUnknown(message, status, null);
		}
		if (status != 429 && !TRANSIENT_STATUSES.contains(status)) {
			throw new ManagementException(message + ((status != 401) ? "" : " (check singlestoredb.management.token)"),
					status, null);
		}
		this.mayHaveTakenEffect |= status != 429;
		Duration requested = retryAfter(refusal.retryAfter);
		if (requested.compareTo(MAX_RETRY_AFTER) > 0) {
			throw new ManagementException(message + " (the server asks to wait " + requested.toSeconds() + " s)",
					status, null);
		}
		return retryOrFail(requested, new ManagementException(message, status, null));
	}

	private Duration pauseAfterIoFailure(IOException fault) {
		boolean unsent = fault instanceof ConnectException || fault instanceof HttpConnectTimeoutException
				|| fault instanceof SSLHandshakeException;
		String reason = (fault.getMessage() != null) ? fault.getMessage()
				: NestedExceptionUtils.getMostSpecificCause(fault).getClass().getSimpleName();
		String message = describeFailure() + (unsent ? ": cannot connect: " : ": ") + reason;
		if (!unsent && !this.call.retryable) {
			throw outcomeUnknown(message, 0, fault);
		}
		if (Thread.currentThread().isInterrupted()) {
			throw ManagementException.interrupted(this.call);
		}
		this.mayHaveTakenEffect |= !unsent;
		return retryOrFail(Duration.ZERO, (fault instanceof HttpTimeoutException)
				? new ManagementTimeoutException(message, fault) : new ManagementException(message, 0, fault));
	}

	private Duration retryOrFail(Duration atLeast, ManagementException failure) {
		Duration backoff = Deadline.shorter(this.settings.retryBackoff.multipliedBy(1L << Math.min(this.retries, 20)),
				MAX_BACKOFF);
		this.retries++;
		return pauseOrFail(this.retries <= this.settings.retries,
				jitter((atLeast.compareTo(backoff) > 0) ? atLeast : backoff), failure);
	}

	private Duration pauseOrFail(boolean allowed, Duration pause, ManagementException failure) {
		if (!allowed) {
			throw failure;
		}
		if (pause.compareTo(this.call.deadline.remaining()) >= 0) {
			throw new ManagementTimeoutException("No time is left to try again. " + failure.getMessage(), failure);
		}
		return pause;
	}

	private String describeFailure() {
		int attempts = this.retries + this.lockRetries + 1;
		return this.call + " failed" + ((attempts > 1) ? " " + attempts + " times, lastly" : "");
	}

	private OutcomeUnknownException outcomeUnknown(String message, int status, @Nullable Throwable cause) {
		String doubt = (this.call.creates != null) ? "The " + this.call.creates + " may exist"
				: "It may have taken effect";
		return new OutcomeUnknownException(
				message + ". " + doubt + ", so the request was not repeated. Check before trying again", status, cause);
	}

	private static Duration jitter(Duration pause) {
		return pause.plusMillis(ThreadLocalRandom.current().nextLong(Math.min(pause.toMillis() / 4, 5000) + 1));
	}

	private static Duration retryAfter(@Nullable String header) {
		if (header == null) {
			return Duration.ZERO;
		}
		try {
			return header.matches("\\d{1,18}") ? Duration.ofSeconds(Long.parseLong(header)) : Duration
				.between(Instant.now(), ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
		}
		catch (DateTimeParseException ex) {
			return Duration.ZERO;
		}
	}

}
