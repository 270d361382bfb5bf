package io.github.s2spring.functions;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * One HTTP/1.1 request. It is strict: whatever two servers might frame differently is
 * refused.
 */
final class IncomingRequest {

	private static final int MAX_HEAD_SIZE = 16 * 1024;

	private static final Pattern REQUEST_LINE = Pattern.compile("([A-Z]+) (/[^ ?]*)(?:\\?[^ ]*)? HTTP/1\\.([01])");

	private static final Pattern HEADER = Pattern.compile("([-!#$%&'*+.^`|~\\w]+):(.*)", Pattern.DOTALL);

	private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

	private static final Pattern CHUNK_SIZE = Pattern.compile("(\\p{XDigit}{1,15})[ \\t]*(?:;.*)?");

	private static final long CHUNKED = -1;

	private final InputStream in;

	private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

	private final String route;

	private final boolean http11;

	private long unreadLength;

	private int lineBudget = MAX_HEAD_SIZE;

	/**
	 * Reads up to the body.
	 */
	IncomingRequest(InputStream in) throws IOException {
		this.in = in;
		Matcher line = REQUEST_LINE.matcher(readLine());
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
			target.merge(header.group(1), header.group(2).trim(), (first, second) -> first + ", " + second);
		}
	}

	private long bodyLength() {
		String length = header("Content-Length");
		String encoding = header("Transfer-Encoding");
		if (encoding != null) {
			require(encoding.equalsIgnoreCase("chunked") && length == null,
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
		return this.headers.get(name);
	}

	boolean expectsContinue() {
		return this.http11 && "100-continue".equalsIgnoreCase(header("Expect"));
	}

	/**
	 * Whether another request can follow on the connection.
	 */
	boolean keepsAlive() {
		String connection = this.headers.getOrDefault("Connection", "");
		return this.http11 && this.unreadLength == 0 && !connection.toLowerCase(Locale.ROOT).contains("close");
	}

	void requireAtMost(int limit) {
		if (this.unreadLength > limit) {
			throw RequestException.tooLarge(limit);
		}
	}

	Bytes readBody(int limit) throws IOException {
		requireAtMost(limit);
		byte[] body = (this.unreadLength != CHUNKED) ? readFully((int) this.unreadLength) : readChunks(limit);
		this.unreadLength = 0;
		return new Bytes(body);
	}

	private byte[] readChunks(int limit) throws IOException {
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		for (long size = readChunkSize(); size > 0; size = readChunkSize()) {
			if (size > limit - body.size()) {
				throw RequestException.tooLarge(limit);
			}
			body.write(readFully((int) size));
			require(readLine().isEmpty(), "A chunk is longer than it says");
		}
		readHeaders(new HashMap<>());
		return body.toByteArray();
	}

	private long readChunkSize() throws IOException {
		this.lineBudget = MAX_HEAD_SIZE;
		Matcher size = CHUNK_SIZE.matcher(readLine());
		require(size.matches(), "A chunk's size is malformed");
		return Long.parseLong(size.group(1), 16);
	}

	private byte[] readFully(int length) throws IOException {
		byte[] bytes = new byte[length];
		require(this.in.readNBytes(bytes, 0, length) == length, "The request is truncated");
		return bytes;
	}

	private String readLine() throws IOException {
		ByteArrayOutputStream line = new ByteArrayOutputStream();
		int next = readLineByte();
		for (; next != '\r' && next != '\n'; next = readLineByte()) {
			line.write(next);
		}
		require(next == '\r' && readLineByte() == '\n', "A line does not end with CR LF");
		return line.toString(StandardCharsets.UTF_8);
	}

	private int readLineByte() throws IOException {
		if (this.lineBudget-- == 0) {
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

}
