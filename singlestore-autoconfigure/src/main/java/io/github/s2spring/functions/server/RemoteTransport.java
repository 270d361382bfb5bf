package io.github.s2spring.functions.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;

import io.github.s2spring.functions.binding.ServedFunction;
import io.github.s2spring.functions.registration.FunctionDeclarations;
import io.github.s2spring.functions.server.BatchRunner.BatchExecution;
import io.github.s2spring.functions.server.FunctionServerSettings.HttpEndpoint;
import io.github.s2spring.functions.server.FunctionServerSettings.TlsLayer;
import io.github.s2spring.functions.wire.BatchFormat;
import io.github.s2spring.functions.wire.BatchFormats;
import io.github.s2spring.functions.wire.ByteSink;
import io.github.s2spring.functions.wire.RequestException;
import io.github.s2spring.functions.wire.SegmentedBytes;
import io.github.s2spring.internal.http.HostAndPort;

/**
 * The remote mode: HTTP/1.1 on a plain socket. The JDK's {@code HttpServer} is not used,
 * because it cannot tell that a caller has disconnected, which is the only way the
 * database cancels a batch. Its TCP no-delay and timeouts can also be set only for the
 * whole JVM.
 */
final class RemoteTransport implements FunctionTransport {

	private static final String TEXT = "text/plain; charset=utf-8";

	private static final String NAME_HEADER = "s2-ef-name";

	private static final String BEARER = "Bearer ";

	private static final Pattern COMPRESSION = Pattern.compile("gzip|deflate|compress|\\bbr\\b|zstd",
			Pattern.CASE_INSENSITIVE);

	private final HttpEndpoint endpoint;

	private final BatchRunner runner;

	private final BatchFormats formats;

	/**
	 * The route of the URL in the functions' declarations. The database calls it unless a
	 * proxy rewrites the path.
	 */
	private final String declaredRoute;

	RemoteTransport(HttpEndpoint endpoint, BatchRunner runner, BatchFormats formats) {
		this.endpoint = endpoint;
		this.runner = runner;
		this.formats = formats;
		URI url = endpoint.url();
		String path = (url != null) ? url.getRawPath() : "/invoke";
		this.declaredRoute = "POST " + (StringUtils.hasLength(path) ? path : "/");
	}

	@Override
	public ServerSocket bind(int backlog) throws IOException {
		InetSocketAddress address = this.endpoint.address();
		try {
			return new ServerSocket(address.getPort(), backlog, address.getAddress());
		}
		catch (IOException ex) {
			throw new IOException("Cannot listen on " + new HostAndPort(address.getHostString(), address.getPort())
					+ " (" + ex.getMessage() + "); check singlestoredb.ext-func.host and .port", ex);
		}
	}

	@Override
	public String address(ServerSocket socket) {
		URI url = this.endpoint.url();
		if (url != null) {
			return url.toString();
		}
		return ((this.endpoint.tls() != null) ? "https://" : "http://")
				+ new HostAndPort(this.endpoint.address().getHostString(), socket.getLocalPort()) + "/invoke";
	}

	@Override
	public void serve(CallerConnection caller, FunctionDeclarations declarations) throws IOException {
		Socket accepted = caller.accepted();
		accepted.setTcpNoDelay(true);
		TlsLayer tls = this.endpoint.tls();
		caller.open((tls != null) ? tls.secure(accepted) : accepted);
		caller.startDeadline();
		while (caller.awaitRequest()) {
			if (!exchange(caller, declarations)) {
				caller.drain();
				return;
			}
			caller.startDeadline();
		}
	}

	/**
	 * Answers one request, and returns whether another can follow.
	 */
	private boolean exchange(CallerConnection caller, FunctionDeclarations declarations) throws IOException {
		caller.startDeadline();
		IncomingHttpRequest request = null;
		try {
			request = new IncomingHttpRequest(caller.in());
			authenticate(request);
			if (request.route().equals("POST /invoke") || request.route().equals(this.declaredRoute)) {
				return invoke(request, find(request, declarations), caller);
			}
			return send(caller, request, HttpStatus.OK, TEXT, SegmentedBytes.of(describe(request, declarations)));
		}
		catch (RequestException ex) {
			return send(caller, request, ex.status(), TEXT, SegmentedBytes.of(ex.text()));
		}
	}

	private void authenticate(IncomingHttpRequest request) {
		String token = this.endpoint.token();
		if (token == null || request.route().equals("GET /status")) {
			return;
		}
		String header = Objects.requireNonNullElse(request.header("Authorization"), "");
		String offered = StringUtils.startsWithIgnoreCase(header, BEARER) ? header.substring(BEARER.length()) : "";
		// The comparison's time depends only on the length of the offered token, so it
		// reveals nothing of the real one
		if (!MessageDigest.isEqual(offered.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
			throw new RequestException(HttpStatus.UNAUTHORIZED,
					"The token is missing or wrong; the function's link must send it as 'Authorization: Bearer <token>'");
		}
	}

	private String describe(IncomingHttpRequest request, FunctionDeclarations declarations) {
		return switch (request.route()) {
			case "GET /status" -> "{\"status\": \"ok\"}";
			case "GET /show/create_function" -> FunctionListing.sql(select(request, declarations), declarations);
			case "GET /show/function_info", "GET /" ->
				FunctionListing.json(select(request, declarations), declarations);
			default -> throw new RequestException(HttpStatus.NOT_FOUND, "");
		};
	}

	private Collection<ServedFunction> select(IncomingHttpRequest request, FunctionDeclarations declarations) {
		return StringUtils.hasLength(request.header(NAME_HEADER)) ? List.of(find(request, declarations))
				: declarations.functions().values();
	}

	private ServedFunction find(IncomingHttpRequest request, FunctionDeclarations declarations) {
		ServedFunction function = declarations.functions()
			.get(Objects.requireNonNullElse(request.header(NAME_HEADER), ""));
		if (function == null) {
			throw new RequestException(HttpStatus.NOT_FOUND, "");
		}
		return function;
	}

	private boolean invoke(IncomingHttpRequest request, ServedFunction function, CallerConnection caller)
			throws IOException {
		if (!"1.0".equals(request.header("s2-ef-version"))) {
			throw new RequestException(HttpStatus.BAD_REQUEST, "The header s2-ef-version must be 1.0");
		}
		BatchFormat from = this.formats.select("Content-Type", request.header("Content-Type"), BatchFormat.ROWDAT_1);
		BatchFormat to = this.formats.select("accepts", request.header("accepts"), from);
		boolean cancellable = !"true".equalsIgnoreCase(request.header("s2-ef-ignore-cancel"));
		refuseCompression(request);
		try (BatchExecution execution = this.runner.newExecution(function, from, to,
				() -> cancellable && caller.hasHungUp())) {
			SegmentedBytes answer = execution.run(receive(request, caller, execution));
			return send(caller, request, HttpStatus.OK, to.contentType(), answer);
		}
	}

	private static void refuseCompression(IncomingHttpRequest request) {
		String encoding = request.header("Content-Encoding");
		if (encoding != null && COMPRESSION.matcher(encoding).find()) {
			throw new RequestException(HttpStatus.UNSUPPORTED_MEDIA_TYPE,
					"Unsupported Content-Encoding '" + encoding + "'; send the batch uncompressed");
		}
	}

	/**
	 * Reads the body. Memory is reserved only once the body proves to be large, so a
	 * caller that stalls early does not keep other batches waiting.
	 */
	private SegmentedBytes receive(IncomingHttpRequest request, CallerConnection caller, BatchExecution execution)
			throws IOException {
		boolean chunked = request.declaredLength() == IncomingHttpRequest.CHUNKED;
		int maxLength = chunked ? this.runner.maxBodySize() : this.runner.checkLength(request.declaredLength());
		Runnable admission = chunked ? execution::admitUnknownLength : () -> execution.admit(maxLength, true);
		caller.startDeadline();
		if (request.expectsContinue()) {
			caller.send("HTTP/1.1 100 Continue\r\n\r\n".getBytes(StandardCharsets.US_ASCII), SegmentedBytes.of(""));
		}
		try {
			return request.readBody(new ByteSink(maxLength, this.runner::bodyTooLarge), () -> {
				caller.clearDeadline();
				admission.run();
				caller.startDeadline();
				caller.requireMinimumRate(this.runner::isMemoryAwaited);
			});
		}
		finally {
			caller.clearDeadline();
			caller.requireMinimumRate(null);
		}
	}

	private boolean send(CallerConnection caller, @Nullable IncomingHttpRequest request, HttpStatus status,
			String contentType, SegmentedBytes body) throws IOException {
		boolean keepAlive = request != null && request.keepsAlive() && !caller.isRetiring();
		String head = "HTTP/1.1 " + status.value() + " " + status.getReasonPhrase() + "\r\nContent-Type: " + contentType
				+ "\r\nContent-Length: " + body.length() + "\r\nX-Content-Type-Options: nosniff\r\n"
				+ ((status != HttpStatus.UNAUTHORIZED) ? "" : "WWW-Authenticate: Bearer\r\n")
				+ (keepAlive ? "" : "Connection: close\r\n") + "\r\n";
		caller.startDeadline();
		boolean headOnly = request != null && request.route().startsWith("HEAD ");
		caller.send(head.getBytes(StandardCharsets.US_ASCII), headOnly ? SegmentedBytes.of("") : body);
		return keepAlive;
	}

}
