package io.github.s2spring.internal.driver;

import java.net.URI;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class SystemBrowserTests {

	@ParameterizedTest
	@CsvSource({ "Linux,,xdg-open", "Linux,firefox,firefox", "Mac OS X,,open", "Mac OS X,Firefox,open -a Firefox",
			"Windows 11,,'rundll32 url.dll,FileProtocolHandler'" })
	void passesThePageAsOneArgument(String system, String program, String expected) {
		String page = "http://127.0.0.1/sso?a=1&b=2";
		assertThat(new SystemBrowser(program, system).command(URI.create(page)))
			.containsExactly((expected + " " + page).split(" "));
	}

}
