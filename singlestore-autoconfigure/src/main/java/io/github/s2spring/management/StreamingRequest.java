package io.github.s2spring.management;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.AbstractClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;

import io.github.s2spring.internal.http.RequestBodyStream;
import io.github.s2spring.internal.http.StreamingExchange;

/**
 * Adapts a {@link StreamingExchange} to {@code RestClient}. Spring's own adapter for the
 * JDK's client does not suit long transfers: its timeout covers the whole exchange, it
 * drains a response on closing, and on Java 17 its body ignores interrupts.
 */
final class StreamingRequest extends AbstractClientHttpRequest implements StreamingHttpOutputMessage {

	/** The request attribute that holds the longest silence, as a {@link Duration}. */
	static final String IDLE_TIMEOUT = StreamingRequest.class.getName() + ".idleTimeout";

	private static final int SMALL_BODY = 64 * 1024;

	/** About 1.5 MB, enough to keep the network busy while the disk is written. */
	private static final int READ_AHEAD = 32;

	private final HttpClient client;

	private final URI uri;

	private final HttpMethod method;

	private @Nullable Body body;

	StreamingRequest(HttpClient client, URI uri, HttpMethod method) {
		this.client = client;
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
		StreamingExchange exchange = new StreamingExchange(idleTimeout, null, READ_AHEAD);
		try {
			send(exchange, headers);
			return new StreamingResponse(exchange.awaitResponse(), exchange);
		}
		catch (RequestBodyStream.BodyCancelledException ex) {
			// The exchange ended before the body did, and the response says why
			return new StreamingResponse(exchange.awaitResponse(), exchange);
		}
		catch (IOException | RuntimeException ex) {
			exchange.close();
			throw ex;
		}
	}

	private void send(StreamingExchange exchange, HttpHeaders headers) throws IOException {
		HttpRequest.Builder request = HttpRequest.newBuilder(this.uri);
		headers.forEach((name, values) -> {
			if (!HttpHeaders.CONTENT_LENGTH.equalsIgnoreCase(name)) {
				values.forEach((value) -> request.header(name, value));
			}
		});
		long length = headers.getContentLength();
		if (this.body == null || length <= SMALL_BODY) {
			exchange.start(this.client, request, this.method.name(), buffer());
			return;
		}
		RequestBodyStream stream = exchange.newRequestBody();
		exchange.start(this.client, request, this.method.name(),
				HttpRequest.BodyPublishers.fromPublisher(stream, length));
		this.body.writeTo(stream);
		stream.complete();
	}

	private HttpRequest.BodyPublisher buffer() throws IOException {
		if (this.body == null) {
			return HttpRequest.BodyPublishers.noBody();
		}
		ByteArrayOutputStream bytes = new ByteArrayOutputStream();
		this.body.writeTo(bytes);
		return HttpRequest.BodyPublishers.ofByteArray(bytes.toByteArray());
	}

	private record StreamingResponse(HttpResponse.ResponseInfo info,
			StreamingExchange exchange) implements ClientHttpResponse {

		@Override
		public HttpStatusCode getStatusCode() {
			return HttpStatusCode.valueOf(this.info.statusCode());
		}

		@Override
		public String getStatusText() {
			return "";
		}

		@Override
		public HttpHeaders getHeaders() {
			HttpHeaders headers = new HttpHeaders();
			this.info.headers().map().forEach(headers::put);
			return headers;
		}

		@Override
		public InputStream getBody() {
			return this.exchange;
		}

		@Override
		public void close() {
			this.exchange.close();
		}

	}

}
