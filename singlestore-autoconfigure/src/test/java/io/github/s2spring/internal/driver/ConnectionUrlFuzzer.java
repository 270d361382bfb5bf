package io.github.s2spring.internal.driver;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

import org.springframework.util.Assert;

/**
 * Any text is either refused cleanly or gives an address that is safe in a JDBC URL, and
 * any text survives as an encoded password.
 */
public final class ConnectionUrlFuzzer {

	private ConnectionUrlFuzzer() {
	}

	public static void fuzzerTestOneInput(byte[] input) {
		String text = new String(input, StandardCharsets.UTF_8);
		ConnectionUrl encoded = ConnectionUrl.parse("app:" + URLEncoder.encode(text, StandardCharsets.UTF_8) + "@db");
		Assert.state(text.equals(encoded.password()) && "db".equals(encoded.host()), "The password was changed");
		ConnectionUrl url;
		try {
			url = ConnectionUrl.parse(text);
		}
		catch (IllegalArgumentException ex) {
			Assert.state(ex.getClass() == IllegalArgumentException.class, "A refusal was not ours");
			return;
		}
		Assert.state(url.host().chars().noneMatch((c) -> "/?#@&=,() []".indexOf(c) >= 0), "The host is unsafe");
		Assert.state(url.port() == null || (url.port() > 0 && url.port() <= 65535), "The port is out of range");
	}

}
