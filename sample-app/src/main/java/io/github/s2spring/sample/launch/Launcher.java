package io.github.s2spring.sample.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.core.Ordered;
import org.springframework.dao.DataAccessException;

import io.github.s2spring.sample.console.ScriptRunner;
import io.github.s2spring.sample.console.Shell;
import io.github.s2spring.sample.launch.Options.Mode;
import io.github.s2spring.sample.tour.Tour;

/**
 * Starts the application with the stand-ins that it needs, and does what the command line
 * asks.
 */
public final class Launcher {

	private static final int FAILED = 1;

	private static final int MISUSED = 2;

	private final Class<?> application;

	private final PrintWriter out;

	private final PrintWriter err;

	public Launcher(Class<?> application, OutputStream out, OutputStream err) {
		this.application = application;
		this.out = new PrintWriter(out, true, StandardCharsets.UTF_8);
		this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
	}

	/**
	 * Runs to the end, and returns the exit status.
	 */
	public int run(String... args) {
		Options options;
		try {
			options = new Options(args);
		}
		catch (IllegalArgumentException ex) {
			this.err.printf("%s%n%s%n", ex.getMessage(), Options.USAGE);
			return MISUSED;
		}
		if (options.mode() == Mode.HELP) {
			this.out.println(Options.USAGE);
			return 0;
		}
		return launch(options);
	}

	private int launch(Options options) {
		try (StandIns standIns = new StandIns(); ConfigurableApplicationContext context = start(options, standIns)) {
			this.err.println(Summary.of(context, standIns));
			perform(options, context);
			return 0;
		}
		catch (SpringApplication.AbandonedRunException ex) {
			// How ahead-of-time processing gets hold of the context
			throw ex;
		}
		catch (IOException | SQLException | RuntimeException ex) {
			this.out.flush();
			Throwable failure = (ex instanceof DataAccessException && ex.getCause() != null) ? ex.getCause() : ex;
			this.err.println("Error: " + failure.getMessage());
			return FAILED;
		}
	}

	private ConfigurableApplicationContext start(Options options, StandIns standIns) {
		SpringApplication application = new SpringApplication(this.application);
		if (!Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING)) {
			if (options.mode() == Mode.TOUR) {
				application.addListeners(new TourIsolation(standIns));
			}
			application.addInitializers((context) -> standIns.fillGaps(context.getEnvironment()));
		}
		return application.run(options.properties());
	}

	private void perform(Options options, ApplicationContext context) throws IOException, SQLException {
		switch (options.mode()) {
			case SCRIPT -> context.getBean(ScriptRunner.class).run(Path.of(options.script()), this.out);
			case SHELL -> context.getBean(Shell.class).run();
			default -> {
				try (Tour tour = context.getBean(Tour.class)) {
					tour.run(Path.of(context.getEnvironment().getRequiredProperty(StandIns.LOCAL_ROOT)), this.out);
				}
			}
		}
	}

	/**
	 * Acts before configuration is imported, as importing secrets calls the API.
	 */
	private record TourIsolation(
			StandIns standIns) implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

		@Override
		public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
			this.standIns.isolateTour(event.getEnvironment());
		}

		@Override
		public int getOrder() {
			return HIGHEST_PRECEDENCE;
		}

	}

}
