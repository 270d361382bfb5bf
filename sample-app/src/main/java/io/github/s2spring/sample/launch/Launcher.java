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
import io.github.s2spring.sample.launch.CommandLineOptions.Mode;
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
		CommandLineOptions options;
		try {
			options = new CommandLineOptions(args);
		}
		catch (IllegalArgumentException ex) {
			this.err.printf("%s%n%s%n", ex.getMessage(), CommandLineOptions.USAGE);
			return MISUSED;
		}
		if (options.mode() == Mode.HELP) {
			this.out.println(CommandLineOptions.USAGE);
			return 0;
		}
		return launch(options);
	}

	private int launch(CommandLineOptions options) {
		try (StandIns standIns = new StandIns(); ConfigurableApplicationContext context = start(options, standIns)) {
			this.err.println(TargetSummary.of(context, standIns));
			perform(options, context);
			return 0;
		}
		catch (SpringApplication.AbandonedRunException ex) {
			// Not a failure: ahead-of-time processing throws it to get the context
			throw ex;
		}
		catch (IOException | SQLException | RuntimeException ex) {
			this.out.flush();
			Throwable failure = (ex instanceof DataAccessException && ex.getCause() != null) ? ex.getCause() : ex;
			this.err.println("Error: " + failure.getMessage());
			return FAILED;
		}
	}

	private ConfigurableApplicationContext start(CommandLineOptions options, StandIns standIns) {
		SpringApplication application = new SpringApplication(this.application);
		if (!Boolean.getBoolean(AbstractAotProcessor.AOT_PROCESSING)) {
			if (options.mode() == Mode.TOUR) {
				application.addListeners(new TourIsolation(standIns));
			}
			application.addInitializers((context) -> standIns.fillGaps(context.getEnvironment()));
		}
		return application.run(options.properties());
	}

	private void perform(CommandLineOptions options, ApplicationContext context) throws IOException, SQLException {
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
	 * Points the tour at the emulator before configuration is imported, because importing
	 * secrets calls the Management API.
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
