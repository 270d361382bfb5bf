package io.github.s2spring.fusion;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.grammar.ParsedStatement;
import io.github.s2spring.fusion.grammar.PlaceholderValues;
import io.github.s2spring.fusion.grammar.StatementException;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * One run of a command: fences, parsing, validators, interceptors and the handler, all on
 * the caller's thread.
 *
 * @hidden
 */
@Internal
public final class FusionExecution {

	private final FusionCommand command;

	private final ExecutionSettings settings;

	private final @Nullable FusionCaller caller;

	private final CommandCancellation cancellation;

	FusionExecution(FusionCommand command, ExecutionSettings settings, @Nullable FusionCaller caller,
			Duration timeout) {
		this.command = command;
		this.settings = settings;
		this.caller = caller;
		this.cancellation = new CommandCancellation(caller, timeout);
	}

	/**
	 * The number of {@code ?} placeholders in a Fusion statement.
	 */
	public static int countPlaceholders(String sql) {
		return PlaceholderValues.countPlaceholders(sql);
	}

	/**
	 * Runs the statement. A command without a result gives one without fields.
	 */
	public FusionSQLResult run(String sql, List<? extends @Nullable Object> values) throws SQLException {
		String objection = this.settings.fences().objection(this.command, sql);
		if (objection != null) {
			throw SqlExceptions.forbidden(objection, null);
		}
		CommandCancellation outer = this.settings.running().get();
		if (outer != null && outer.depth() >= this.settings.handlerDepth()) {
			throw SqlExceptions.limitExceeded(
					"Handlers call each other more than " + this.settings.handlerDepth() + " deep, last " + this.command
							+ ". Look for one that calls itself, or raise singlestoredb.fusion.limits.handler-depth.");
		}
		this.settings.running().set(this.cancellation);
		this.cancellation.start(outer);
		try {
			return intercept(0, parse(sql, values));
		}
		finally {
			this.cancellation.finish();
			this.settings.running().set(outer);
		}
	}

	/**
	 * Stops the run, from any thread. Does nothing once it has ended.
	 */
	public void cancel() {
		this.cancellation.cancel();
	}

	private FusionParams parse(String sql, List<? extends @Nullable Object> values) throws SQLException {
		SecretParameters secrets = null;
		try {
			ParsedStatement statement = this.command.compiled().parse(sql, values);
			secrets = new SecretParameters(statement, this.command.secretRules());
			return new FusionParams(statement.parameters(this.command.validators()), secrets);
		}
		catch (StatementException ex) {
			throw FusionFailures.refused(ex);
		}
		catch (RuntimeException ex) {
			throw (secrets != null) ? secrets.scrub(FusionFailures.invalid(ex)) : FusionFailures.invalid(ex);
		}
	}

	private FusionSQLResult intercept(int index, FusionParams params) throws SQLException {
		List<FusionInterceptor> interceptors = this.settings.interceptors();
		if (index < interceptors.size()) {
			return interceptors.get(index).intercept(this.command, params, () -> intercept(index + 1, params));
		}
		try {
			return runHandler(params);
		}
		catch (SQLException ex) {
			throw params.secrets().scrub(ex);
		}
	}

	private FusionSQLResult runHandler(FusionParams params) throws SQLException {
		this.cancellation.throwIfStopped(this.command, null);
		FusionSQLResult result;
		try {
			result = this.command.handler().run(params, new Context());
		}
		catch (Exception ex) {
			this.cancellation.throwIfStopped(this.command, ex);
			if (ex instanceof InterruptedException) {
				Thread.currentThread().interrupt();
				throw SqlExceptions.interrupted(this.command + " was interrupted.", ex);
			}
			throw FusionFailures.thrownByHandler(ex);
		}
		this.cancellation.throwIfStopped(this.command, null);
		return (result != null) ? result : FusionSQLResult.empty();
	}

	private final class Context implements FusionContext {

		@Override
		public Connection connection() throws SQLException {
			return caller().connection();
		}

		@Override
		public Path localPath(String path) throws IOException {
			return FusionExecution.this.settings.localFiles().resolve(path);
		}

		@Override
		public Optional<Instant> deadline() {
			return FusionExecution.this.cancellation.deadline();
		}

		@Override
		public boolean isCancelled() {
			return FusionExecution.this.cancellation.isCancelled();
		}

		@Override
		public void progress(String activity, long done, long total) {
			for (FusionProgressListener listener : FusionExecution.this.settings.listeners()) {
				listener.onProgress(FusionExecution.this.command, activity, done, total);
			}
		}

		@Override
		public void connectTo(@Nullable String endpoint, @Nullable String database) throws SQLException {
			caller().connectTo(endpoint, database);
		}

		private FusionCaller caller() throws SQLException {
			FusionCaller caller = FusionExecution.this.caller;
			if (caller == null) {
				throw SqlExceptions.failed(
						FusionExecution.this.command
								+ " needs a connection. Run it through a DataSource wrapped by FusionDataSource.",
						null);
			}
			return caller;
		}

	}

}
