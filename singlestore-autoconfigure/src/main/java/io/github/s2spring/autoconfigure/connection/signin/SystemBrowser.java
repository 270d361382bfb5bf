package io.github.s2spring.autoconfigure.connection.signin;

import java.io.IOException;
import java.net.URI;
import java.util.List;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import io.github.s2spring.Internal;

/**
 * Opens a page in the named program, or in the desktop's browser. AWT's {@code Desktop}
 * is of no use, as Boot runs headless.
 */
@Internal
public final class SystemBrowser implements BrowserOpener {

	private static final Log logger = LogFactory.getLog(SystemBrowser.class);

	private final @Nullable String program;

	public SystemBrowser(@Nullable String program) {
		this.program = program;
	}

	@Override
	public void open(URI page) {
		try {
			new ProcessBuilder(command(System.getProperty("os.name"), page)).redirectErrorStream(true)
				.redirectOutput(ProcessBuilder.Redirect.DISCARD)
				.start();
			logger.info("Sign in to SingleStore at " + page);
		}
		catch (IOException ex) {
			logger.warn("No browser could be started (" + ex.getMessage() + "). Sign in to SingleStore at " + page);
		}
	}

	List<String> command(String operatingSystem, URI page) {
		String address = page.toString();
		if (operatingSystem.startsWith("Mac")) {
			return StringUtils.hasText(this.program) ? List.of("open", "-a", this.program, address)
					: List.of("open", address);
		}
		if (StringUtils.hasText(this.program)) {
			return List.of(this.program, address);
		}
		return operatingSystem.startsWith("Windows") ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
				: List.of("xdg-open", address);
	}

}
