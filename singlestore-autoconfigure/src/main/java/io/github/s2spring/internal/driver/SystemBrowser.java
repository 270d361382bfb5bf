package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.net.URI;
import java.util.List;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Opens a page in the named program, or in the desktop's browser. AWT's {@code Desktop}
 * is of no use, as Boot runs headless.
 */
public final class SystemBrowser implements BrowserSignIn.PageOpener {

	private static final Log logger = LogFactory.getLog(SystemBrowser.class);

	private final @Nullable String program;

	private final String operatingSystem;

	public SystemBrowser(@Nullable String program, String operatingSystem) {
		this.operatingSystem = operatingSystem;
		this.program = program;
	}

	@Override
	public void open(URI page) {
		try {
			new ProcessBuilder(command(page)).redirectErrorStream(true)
				.redirectOutput(ProcessBuilder.Redirect.DISCARD)
				.start();
			logger.info("Sign in to SingleStore at " + page);
		}
		catch (IOException ex) {
			logger.warn("No browser could be started (" + ex.getMessage() + "). Sign in to SingleStore at " + page);
		}
	}

	List<String> command(URI page) {
		String address = page.toString();
		if (this.operatingSystem.startsWith("Mac")) {
			return StringUtils.hasText(this.program) ? List.of("open", "-a", this.program, address)
					: List.of("open", address);
		}
		if (StringUtils.hasText(this.program)) {
			return List.of(this.program, address);
		}
		return this.operatingSystem.startsWith("Windows") ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
				: List.of("xdg-open", address);
	}

}
