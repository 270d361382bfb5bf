package io.github.s2spring.functions.server;

import java.io.ByteArrayInputStream;
import java.io.IOException;

import io.github.s2spring.functions.wire.ByteSink;
import io.github.s2spring.functions.wire.RequestException;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Any bytes are either a request within the limit, or refused with a 4xx status.
 */
public final class HttpRequestFuzzer {

	private static final int LIMIT = 1024;

	private HttpRequestFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] data) throws IOException {
		isAccepted(data);
	}

	public static boolean isAccepted(byte[] data) throws IOException {
		try {
			assertThat(new IncomingHttpRequest(new ByteArrayInputStream(data))
				.readBody(new ByteSink(LIMIT, RequestException::tooLarge), () -> {
				})
				.length()).isLessThanOrEqualTo(LIMIT);
			return true;
		}
		catch (RequestException ex) {
			assertThat(ex.status().is4xxClientError()).isTrue();
			return false;
		}
	}

}
