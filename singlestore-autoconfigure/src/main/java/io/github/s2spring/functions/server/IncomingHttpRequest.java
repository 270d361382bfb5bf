package io.github.s2spring.functions.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.util.Assert;

import io.github.s2spring.functions.wire.ByteSink;
import io.github.s2spring.functions.wire.RequestException;
import io.github.s2spring.functions.wire.SegmentedBytes;

/**
 * One HTTP/1.1 request. Parsing is strict: a request is refused if a proxy and this
 * server could disagree on where it ends.
 */
final class IncomingHttpRequest {

	static final long CHUNKED = -1;

	private static final int MAX_HEAD_SIZE = 16 * 1024;

	/**
	 * How many bytes of a body are read before memory is reserved in the budget.
	 */
	private static final int SMALL_BODY_SIZE = 8 * 1024;

	/**
	 * The only headers that are kept. A request can carry thousands of others, and a map
	 * of them would take twenty times their size on the wire.
	 */
	private static final Set<String> KNOWN_HEADERS = Set.of("accepts", "authorization", "connection",
			"content-encoding", "content-length", "content-type", "expect", "s2-ef-ignore-cancel", "s2-ef-name",
			"s2-ef-version", "transfer-encoding");

	private static final Pattern REQUEST_LINE = Pattern
		.compile("([A-Z]+) (?:https?://[^ /?]+)?(/[^ ?]*)(?:\\?[^ ]*)? HTTP/1\\.([01])");

	private static final Pattern HEADER = Pattern.compile("([-!#$%&'*+.^`|~\\w]+):(.*)", Pattern.DOTALL);

	private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

	private static final Pattern CHUNK_SIZE = Pattern.compile("(\\p{XDigit}{1,15})[ \\t]*(?:;.*)?");

	// Unlike equalsIgnoreCase, this does not take the Kelvin sign for a k
	private static final Pattern CHUNKED_ENCODING = Pattern.compile("chunked", Pattern.CASE_INSENSITIVE);

	private final InputStream in;

	private final Map<String, String> headers = new HashMap<>();

	private final String route;

	private final boolean http11;

	private long unreadLength;

	private int lineBytesLeft = MAX_HEAD_SIZE;

	/**
	 * Reads the request line and the headers, and leaves the body unread.
	 */
	IncomingHttpRequest(InputStream in) throws IOException {
		this.in = in;
		String first = readLine();
		// Some clients end a body with a line break that its length does not count
		Matcher line = REQUEST_LINE.matcher(first.isEmpty() ? readLine() : first);
		require(line.matches(), "This is not an HTTP/1.1 request");
		this.route = line.group(1) + " " + line.group(2);
		this.http11 = line.group(3).equals("1");
		readHeaders(this.headers);
		this.unreadLength = bodyLength();
	}

	private void readHeaders(Map<String, String> target) throws IOException {
		for (String line = readLine(); !line.isEmpty(); line = readLine()) {
			Matcher header = HEADER.matcher(line);
			require(header.matches(), "A header is malformed");
			String name = header.group(1).toLowerCase(Locale.ROOT);
			if (KNOWN_HEADERS.contains(name)) {
				target.merge(name, header.group(2).trim(), (first, second) -> first + ", " + second);
			}
		}
	}

	private long bodyLength() {
		String length = header("Content-Length");
		String encoding = header("Transfer-Encoding");
		if (encoding != null) {
			require(CHUNKED_ENCODING.matcher(encoding).matches() && length == null,
					"Transfer-Encoding can only be chunked, and without Content-Length");
			return CHUNKED;
		}
		require(length == null || LENGTH.matcher(length).matches(), "Content-Length is not one number");
		return (length != null) ? Long.parseLong(length) : 0;
	}

	/**
	 * The method and path, such as {@code POST /invoke}.
	 */
	String route() {
		return this.route;
	}

	@Nullable String header(String name) {
		String key = name.toLowerCase(Locale.ROOT);
		Assert.state(KNOWN_HEADERS.contains(key), "That header is not kept");
		return this.headers.get(key);
	}

	boolean expectsContinue() {
		return this.http11 && "100-continue".equalsIgnoreCase(header("Expect"));
	}

	/**
	 * Whether another request can follow on the connection.
	 */
	boolean keepsAlive() {
		String connection = this.headers.getOrDefault("connection", "");
		return this.http11 && this.unreadLength == 0 && !connection.toLowerCase(Locale.ROOT).contains("close");
	}

	/**
	 * The length of the body before it is read, or {@link #CHUNKED}.
	 */
	long declaredLength() {
		return this.unreadLength;
	}

	/**
	 * Reads the body.
	 * @param beforeLargeBody runs once, before more than {@link #SMALL_BODY_SIZE} bytes
	 * are read
	 */
	SegmentedBytes readBody(ByteSink body, IoAction beforeLargeBody) throws IOException {
		if (this.unreadLength != CHUNKED) {
			read(body, this.unreadLength, beforeLargeBody);
		}
		else {
			for (long size = readChunkSize(); size > 0; size = readChunkSize()) {
				read(body, size, beforeLargeBody);
				require(readLine().isEmpty(), "A chunk is longer than it says");
			}
			readHeaders(new HashMap<>());
		}
		this.unreadLength = 0;
		return body.toBytes();
	}

	private void read(ByteSink body, long count, IoAction beforeLargeBody) throws IOException {
		body.requireRoom(count);
		int end = body.length() + (int) count;
		if (body.length() <= SMALL_BODY_SIZE && end > SMALL_BODY_SIZE) {
			require(body.readFrom(this.in::read, SMALL_BODY_SIZE - body.length()), "The request is truncated");
			beforeLargeBody.run();
		}
		require(body.readFrom(this.in::read, end - body.length()), "The request is truncated");
	}

	private long readChunkSize() throws IOException {
		this.lineBytesLeft = MAX_HEAD_SIZE;
		Matcher size = CHUNK_SIZE.matcher(readLine());
		require(size.matches(), "A chunk's size is malformed");
		return Long.parseLong(size.group(1), 16);
	}

	private String readLine() throws IOException {
		ByteArrayOutputStream line = new ByteArrayOutputStream();
		int next = readLineByte();
		for (; next != '\r' && next != '\n'; next = readLineByte()) {
			require((next >= ' ' && next != 0x7f) || next == '\t', "A line has a control character");
			line.write(next);
		}
		require(next == '\r' && readLineByte() == '\n', "A line does not end with CR LF");
		return line.toString(StandardCharsets.UTF_8);
	}

	private int readLineByte() throws IOException {
		if (this.lineBytesLeft-- == 0) {
			throw new RequestException(HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE,
					"The headers are larger than " + MAX_HEAD_SIZE + " bytes");
		}
		int next = this.in.read();
		require(next >= 0, "The request is truncated");
		return next;
	}

	private static void require(boolean condition, String problem) {
		if (!condition) {
			throw new RequestException(HttpStatus.BAD_REQUEST, problem);
		}
	}

	interface IoAction {

		void run() throws IOException;

	}

}
