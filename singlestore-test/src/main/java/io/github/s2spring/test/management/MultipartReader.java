package io.github.s2spring.test.management;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.StreamUtils;
import org.springframework.util.StringUtils;

/**
 * Streams the one file out of a {@code multipart/form-data} body.
 */
final class MultipartReader {

	private static final int BUFFER_SIZE = 128 * 1024;

	private static final int MAX_LINE = 16 * 1024;

	private static final Pattern DISPOSITION = Pattern.compile(
			"(?i:content-disposition: *form-data)(?=.*; *name=(\"file\"|file)(;|$))(?=.*; *filename\\*?=(?!\"\"|;|$)).*");

	private MultipartReader() {
	}

	static boolean isUpload(RecordedRequest request) {
		return StringUtils.startsWithIgnoreCase(contentType(request), "multipart/form-data");
	}

	static void copyFilePart(RecordedRequest request, InputStream body, OutputStream content) throws IOException {
		String delimiter = "--" + boundary(request);
		InputStream in = new BufferedInputStream(body);
		String line = readLine(in);
		while (!line.equals(delimiter)) {
			line = readLine(in);
		}
		boolean isFile = false;
		for (line = readLine(in); !line.isEmpty(); line = readLine(in)) {
			isFile |= DISPOSITION.matcher(line).matches();
		}
		RequestRefusal.require(isFile, "the part must be named \"file\" and have a file name");
		InputStream rest = copyUntil(("\r\n" + delimiter).getBytes(StandardCharsets.ISO_8859_1), in, content);
		RequestRefusal.require(Arrays.equals(rest.readNBytes(2), new byte[] { '-', '-' }),
				"the body must have a single part");
	}

	private static String contentType(RecordedRequest request) {
		return request.headers().firstValue("Content-Type").orElse("");
	}

	private static String boundary(RecordedRequest request) {
		Matcher boundary = Pattern.compile("(?i); *boundary=\"?([^\";]{1,70})").matcher(contentType(request));
		RequestRefusal.require(boundary.find(), "the content type has no boundary");
		return boundary.group(1);
	}

	private static String readLine(InputStream in) throws IOException {
		StringBuilder line = new StringBuilder();
		for (int next = in.read(); next != '\n'; next = in.read()) {
			RequestRefusal.require(next >= 0 && line.length() < MAX_LINE, "the multipart body is malformed");
			// Only a file name has bytes above ASCII, and the service ignores it
			line.append((next < 0x80) ? (char) next : '?');
		}
		return line.toString().stripTrailing();
	}

	/**
	 * Copy up to the delimiter and return what follows it. Horspool's search lets most
	 * bytes go by unseen.
	 */
	private static InputStream copyUntil(byte[] delimiter, InputStream in, OutputStream out) throws IOException {
		int length = delimiter.length;
		int[] skip = new int[256];
		Arrays.fill(skip, length);
		for (int i = 0; i < length - 1; i++) {
			skip[delimiter[i] & 0xff] = length - 1 - i;
		}
		byte[] buffer = new byte[BUFFER_SIZE];
		int kept = 0;
		while (true) {
			int end = kept + in.readNBytes(buffer, kept, buffer.length - kept);
			RequestRefusal.require(end > kept, "the multipart body ends before its closing boundary");
			int at = 0;
			while (at + length <= end) {
				if (buffer[at] == delimiter[0] && Arrays.equals(buffer, at, at + length, delimiter, 0, length)) {
					out.write(buffer, 0, at);
					return new SequenceInputStream(new ByteArrayInputStream(buffer, at + length, end - at - length),
							StreamUtils.nonClosing(in));
				}
				at += skip[buffer[at + length - 1] & 0xff];
			}
			out.write(buffer, 0, at);
			kept = end - at;
			System.arraycopy(buffer, at, buffer, 0, kept);
		}
	}

}
