package io.github.s2spring.management;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;

/**
 * A request on the JDK's client that ends on interruption and after a silence, however
 * long the exchange as a whole takes. Spring's own adapter does neither: its timeout
 * covers the whole exchange, it drains a reply on closing, and on Java 17 its body
 * ignores interrupts.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Its callbacks only release resources
final class StreamingRequest extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {

	/** The request attribute that holds the longest silence, as a {@link Duration}. */
	static final String IDLE_TIMEOUT = StreamingRequest.class.getName() + ".idleTimeout";

	private static final int SMALL_BODY = 64 * 1024;

	private final ManagementHttpClient transport;

	private final URI uri;

	private final HttpMethod method;

	private @Nullable Body body;

	StreamingRequest(ManagementHttpClient transport, URI uri, HttpMethod method) {
		this.transport = transport;
		this.uri = uri;
		this.method = method;
	}

	@Override
	public HttpMethod getMethod() {
		return this.method;
	}

	@Override
	public URI getURI() {
		return this.uri;
	}

	@Override
	public void setBody(Body body) {
		this.body = body;
	}

	@Override
	protected OutputStream getBodyInternal(HttpHeaders headers) {
		throw new UnsupportedOperationException("The body must be streamed");
	}

	@Override
	protected ClientHttpResponse executeInternal(HttpHeaders headers) throws IOException {
		Duration idleTimeout = (Duration) Objects.requireNonNull(getAttributes().get(IDLE_TIMEOUT));
		long length = headers.getContentLength();
		if (this.body == null || length <= SMALL_BODY) {
			return await(send(headers, buffer(), idleTimeout), idleTimeout);
		}
		RequestBodyStream stream = new RequestBodyStream(idleTimeout);
		CompletableFuture<HttpResponse<InputStream>> reply = send(headers,
				HttpRequest.BodyPublishers.fromPublisher(stream, length), idleTimeout);
		reply.whenComplete((response, failure) -> stream.cancel());
		try {
			this.body.writeTo(stream);
			stream.complete();
		}
		catch (RequestBodyStream.CancelledException ex) {
			// The exchange ended first, and the reply says why
			return await(reply, idleTimeout);
		}
		catch (IOException | RuntimeException ex) {
			abandon(reply);
			throw ex;
		}
		return await(reply, idleTimeout);
	}

	private HttpRequest.BodyPublisher buffer() throws IOException {
		if (this.body == null) {
			return HttpRequest.BodyPublishers.noBody();
		}
		ByteArrayOutputStream bytes = new ByteArrayOutputStream();
		this.body.writeTo(bytes);
		return HttpRequest.BodyPublishers.ofByteArray(bytes.toByteArray());
	}

	private CompletableFuture<HttpResponse<InputStream>> send(HttpHeaders headers, HttpRequest.BodyPublisher content,
			Duration idleTimeout) {
		HttpRequest.Builder request = HttpRequest.newBuilder(this.uri).method(this.method.name(), content);
		headers.forEach((name, values) -> {
			if (!HttpHeaders.CONTENT_LENGTH.equalsIgnoreCase(name)) {
				values.forEach((value) -> request.header(name, value));
			}
		});
		return this.transport.send(request.build(), idleTimeout);
	}

	private static ClientHttpResponse await(CompletableFuture<HttpResponse<InputStream>> reply, Duration idleTimeout)
			throws IOException {
		try {
			return new Response(reply.get(idleTimeout.toNanos(), TimeUnit.NANOSECONDS));
		}
		catch (InterruptedException ex) {
			abandon(reply);
			throw interrupted();
		}
		catch (TimeoutException ex) {
			abandon(reply);
			throw silentFor(idleTimeout);
		}
		catch (ExecutionException ex) {
			throw (ex.getCause() instanceof IOException cause) ? cause : new IOException(ex.getCause());
		}
	}

	private static void abandon(CompletableFuture<HttpResponse<InputStream>> reply) {
		reply.cancel(true);
		reply.thenAccept((late) -> new Response(late).close());
	}

	static IOException interrupted() {
		Thread.currentThread().interrupt();
		return new InterruptedIOException("interrupted");
	}

	static IOException silentFor(Duration idleTimeout) {
		return new HttpTimeoutException("the server was silent for " + Deadline.describe(idleTimeout));
	}

	private record Response(HttpResponse<InputStream> response) implements ClientHttpResponse {

		@Override
		public HttpStatusCode getStatusCode() {
			return HttpStatusCode.valueOf(this.response.statusCode());
		}

		@Override
		public String getStatusText() {
			return "";
		}

		@Override
		public HttpHeaders getHeaders() {
			HttpHeaders headers = new HttpHeaders();
			this.response.headers().map().forEach(headers::put);
			return headers;
		}

		@Override
		public InputStream getBody() {
			return this.response.body();
		}

		@Override
		public void close() {
			((ResponseBodyStream) this.response.body()).close();
		}

	}

}
