package io.github.s2spring.autoconfigure.fusion;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

import io.github.s2spring.fusion.FusionCommand;
import io.github.s2spring.fusion.FusionCommandEvent;
import io.github.s2spring.fusion.FusionInterceptor;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;

/**
 * Publishes a {@link FusionCommandEvent} for each command that may change something.
 */
final class FusionEventPublisher implements FusionInterceptor, ApplicationListener<ContextRefreshedEvent> {

	private static final Log logger = LogFactory.getLog(FusionEventPublisher.class);

	private final ApplicationContext context;

	// @EventListener methods are not registered until the end of start-up.
	private final Queue<FusionCommandEvent> held = new ConcurrentLinkedQueue<>();

	private volatile boolean started;

	FusionEventPublisher(ApplicationContext context) {
		this.context = context;
	}

	@Override
	public FusionSQLResult intercept(FusionCommand command, FusionParams params, Chain chain) throws SQLException {
		if (command.readOnly()) {
			return chain.proceed();
		}
		Instant startedAt = Instant.now();
		long start = System.nanoTime();
		FusionSQLResult result;
		try {
			result = chain.proceed();
		}
		catch (SQLException ex) {
			publish(new FusionCommandEvent(command, params.asMaskedMap(), startedAt, since(start), ex));
			throw ex;
		}
		publish(new FusionCommandEvent(command, params.asMaskedMap(), startedAt, since(start), null));
		return result;
	}

	@Override
	public void onApplicationEvent(ContextRefreshedEvent event) {
		if (event.getApplicationContext() == this.context) {
			this.started = true;
			publishHeld();
		}
	}

	private void publish(FusionCommandEvent event) {
		if (this.started) {
			deliver(event);
			return;
		}
		this.held.add(event);
		if (this.started) {
			publishHeld();
		}
	}

	private void publishHeld() {
		for (FusionCommandEvent event = this.held.poll(); event != null; event = this.held.poll()) {
			deliver(event);
		}
	}

	private void deliver(FusionCommandEvent event) {
		try {
			this.context.publishEvent(event);
		}
		catch (RuntimeException ex) {
			// The command has run, and its caller must not be told otherwise.
			logger.error("A listener failed on the event of " + event.command(), ex);
		}
	}

	private static Duration since(long startNanos) {
		return Duration.ofNanos(System.nanoTime() - startNanos);
	}

}
