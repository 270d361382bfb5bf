package io.github.s2spring.management;

import java.util.OptionalInt;

import io.micrometer.observation.Observation;
import org.springframework.http.HttpMethod;

/**
 * Describes one call of the {@link ManagementClient}, with its retries and redirects, to
 * an observation. It holds no token, body, ID, name or path. If the call fails,
 * {@link #getError()} is a {@link ManagementException} whose message is only the class
 * name of the real failure.
 *
 * @see ManagementObservationConvention
 */
public final class ManagementObservationContext extends Observation.Context {

	private final HttpMethod method;

	private final String uriTemplate;

	private int status;

	ManagementObservationContext(HttpMethod method, String uriTemplate) {
		this.method = method;
		this.uriTemplate = uriTemplate;
	}

	/**
	 * Return the HTTP method of the call.
	 */
	public HttpMethod getMethod() {
		return this.method;
	}

	/**
	 * Return the path with its variables unfilled, such as {@code /v2/clusters/{id}}.
	 */
	public String getUriTemplate() {
		return this.uriTemplate;
	}

	/**
	 * Return the HTTP status of the last attempt. It is empty when the observation
	 * starts, and if that attempt got no reply.
	 */
	public OptionalInt getStatus() {
		return (this.status != 0) ? OptionalInt.of(this.status) : OptionalInt.empty();
	}

	void setStatus(int status) {
		this.status = status;
	}

}
