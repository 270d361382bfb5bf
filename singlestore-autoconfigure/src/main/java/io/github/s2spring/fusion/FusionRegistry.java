package io.github.s2spring.fusion;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.Internal;
import io.github.s2spring.fusion.grammar.GrammarLimits;
import io.github.s2spring.fusion.grammar.KeywordTrie;
import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * The Fusion commands of an application, and the fences around them. The starter defines
 * one as a bean and fills it with the {@link SQLHandler} beans. Safe for concurrent use;
 * routing takes no lock.
 */
public final class FusionRegistry {

	private final Map<String, FusionCommand> commands = new TreeMap<>();

	private final boolean enabled;

	private volatile GrammarLimits limits;

	private volatile ExecutionSettings settings;

	private volatile KeywordTrie<FusionCommand> routes = KeywordTrie.empty();

	private volatile List<FusionCommand> sorted = List.of();

	private volatile List<String> ownKeys = List.of();

	private volatile @Nullable Consumer<String> discovery;

	private FusionRegistry(Builder builder) {
		this.enabled = builder.enabled;
		this.limits = builder.limits;
		this.settings = new ExecutionSettings(new CommandFences(builder.readOnly, builder.allow, builder.deny),
				new LocalRoot(builder.localRoot), builder.handlerDepth, List.copyOf(builder.interceptors),
				List.copyOf(builder.listeners), new ThreadLocal<>());
	}

	/**
	 * A registry with just these handlers, no fences and no access to local files.
	 */
	public static FusionRegistry of(SQLHandler... handlers) {
		return builder().build(handlers);
	}

	/**
	 * Starts a registry that has no fences and no access to local files, until the
	 * builder sets them.
	 */
	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Adds a command. Statements use it from now on, unless already prepared.
	 * @throws FusionRegistrationException if its grammar is bad or its key is taken
	 */
	public FusionCommand register(SQLHandler handler) {
		return add(handler.getClass().getName(), handler, (existing) -> true);
	}

	/**
	 * Adds a command under the name of its bean, unless the application has already.
	 * @param replaceable which commands a replacing handler may replace
	 * @hidden
	 */
	@Internal
	public FusionCommand register(String source, SQLHandler handler, Predicate<FusionCommand> replaceable) {
		return commands().stream()
			.filter((command) -> this.ownKeys.contains(command.key()) && command.handler().equals(handler))
			.findFirst()
			.orElseGet(() -> add(source, handler, replaceable));
	}

	/**
	 * Adds a command of the starter's own. The build has checked its grammar, so start-up
	 * need not compile it. It gives way to a command that the application's registry came
	 * with.
	 * @hidden
	 */
	@Internal
	public void registerBuiltIn(String source, SQLHandler handler) {
		FusionCommand command = new FusionCommand(source, handler, this.limits, true);
		if (!this.ownKeys.contains(command.key())) {
			add(command, null);
		}
	}

	/**
	 * Puts a registry that the application has built under the configuration as well, so
	 * that defining one does not take down a fence or end the audit events.
	 * @hidden
	 */
	@Internal
	public void configureLike(FusionRegistry configured) {
		this.limits = configured.limits;
		this.settings = this.settings.within(configured.settings);
		this.ownKeys = commands().stream().map(FusionCommand::key).toList();
	}

	private FusionCommand add(String source, SQLHandler handler, Predicate<FusionCommand> replaceable) {
		return add(new FusionCommand(source, handler, this.limits, false),
				handler.replacesExisting() ? replaceable : null);
	}

	private FusionCommand add(FusionCommand command, @Nullable Predicate<FusionCommand> replaceable) {
		synchronized (this.commands) {
			FusionCommand existing = this.commands.get(command.key());
			if (existing != null && (replaceable == null || !replaceable.test(existing))) {
				throw command.refuse("the command " + command.key() + " is already declared by '" + existing.source()
						+ "'; change the leading keywords, or let exactly one of them return true from replacesExisting()");
			}
			this.commands.put(command.key(), command);
			publish(command.key(), command);
		}
		return command;
	}

	/**
	 * Removes the command with this key. Statements that start with it then go to the
	 * server.
	 * @return whether there was such a command
	 */
	public boolean remove(String key) {
		String normalized = KeywordTrie.withSingleSpaces(key).toUpperCase(Locale.ROOT);
		synchronized (this.commands) {
			boolean removed = this.commands.remove(normalized) != null;
			if (removed) {
				publish(normalized, null);
			}
			return removed;
		}
	}

	/**
	 * All commands, sorted by key.
	 */
	public List<FusionCommand> commands() {
		return this.sorted;
	}

	/**
	 * The command whose key the text starts with, if any.
	 */
	public Optional<FusionCommand> find(String text) {
		return Optional.ofNullable(this.routes.longestMatch(text));
	}

	/**
	 * Whether the read-only, allow or deny setting refuses the command.
	 */
	public boolean isFenced(FusionCommand command) {
		return this.settings.fences().objection(command, command.key()) != null;
	}

	/**
	 * Runs a command without a database, as a handler's unit test does.
	 * @param values one for each {@code ?}
	 */
	public FusionSQLResult execute(String sql, @Nullable Object... values) throws SQLException {
		FusionCommand command = route(sql);
		if (command == null) {
			throw SqlExceptions.syntax("The statement starts with none of the commands " + commands() + ".");
		}
		return newExecution(command, null, Duration.ZERO).run(sql, Arrays.asList(values));
	}

	/**
	 * The command that takes the statement, or {@code null} if it is for the server.
	 * @hidden
	 */
	@Internal
	public @Nullable FusionCommand route(String sql) {
		Consumer<String> discovery = this.discovery;
		if (discovery != null) {
			discovery.accept(sql);
		}
		return this.routes.route(sql);
	}

	/**
	 * Prepares one run of a command.
	 * @param timeout zero for none
	 * @hidden
	 */
	@Internal
	public FusionExecution newExecution(FusionCommand command, @Nullable FusionCaller caller, Duration timeout) {
		return new FusionExecution(command, this.settings, caller, timeout);
	}

	/**
	 * Sets what is shown each statement before it is routed, so that SQL that runs during
	 * start-up finds handlers that are not yet registered.
	 * @hidden
	 */
	@Internal
	public void discoverWith(@Nullable Consumer<String> discovery) {
		this.discovery = discovery;
	}

	/**
	 * Not for applications.
	 * @hidden
	 */
	@Internal
	public boolean isEnabled() {
		return this.enabled;
	}

	private void publish(String key, @Nullable FusionCommand command) {
		this.routes = this.routes.with(key, command);
		this.sorted = List.copyOf(this.commands.values());
	}

	/**
	 * Builds a {@link FusionRegistry}. Each setting is that of the
	 * {@code singlestoredb.fusion} property of the same name. The methods change this
	 * builder and return it.
	 */
	public static final class Builder {

		private final List<FusionInterceptor> interceptors = new ArrayList<>();

		private final List<FusionProgressListener> listeners = new ArrayList<>();

		private boolean enabled = true;

		private boolean readOnly;

		private List<String> allow = List.of();

		private List<String> deny = List.of();

		private @Nullable Path localRoot;

		private GrammarLimits limits = GrammarLimits.DEFAULT;

		private int handlerDepth = ExecutionSettings.DEFAULT_HANDLER_DEPTH;

		private Builder() {
		}

		/**
		 * Refuses the commands that do not declare that they only read.
		 */
		public Builder readOnly(boolean readOnly) {
			this.readOnly = readOnly;
			return this;
		}

		/**
		 * Refuses the commands that start with none of these prefixes, unless there are
		 * none.
		 */
		public Builder allow(List<String> prefixes) {
			this.allow = List.copyOf(prefixes);
			return this;
		}

		/**
		 * Refuses the commands that start with one of these prefixes, even if allowed.
		 */
		public Builder deny(List<String> prefixes) {
			this.deny = List.copyOf(prefixes);
			return this;
		}

		/**
		 * Lets commands use the files in this directory.
		 */
		public Builder localRoot(@Nullable Path localRoot) {
			this.localRoot = localRoot;
			return this;
		}

		/**
		 * Adds a listener for the progress that handlers report.
		 */
		public Builder progressListener(FusionProgressListener listener) {
			this.listeners.add(listener);
			return this;
		}

		/**
		 * Not for applications.
		 * @hidden
		 */
		@Internal
		public Builder interceptor(FusionInterceptor interceptor) {
			this.interceptors.add(interceptor);
			return this;
		}

		/**
		 * Not for applications.
		 * @hidden
		 */
		@Internal
		public Builder enabled(boolean enabled) {
			this.enabled = enabled;
			return this;
		}

		/**
		 * Not for applications.
		 * @hidden
		 */
		@Internal
		public Builder limits(GrammarLimits limits, int handlerDepth) {
			if (handlerDepth < 1) {
				throw new IllegalArgumentException("singlestoredb.fusion.limits.handler-depth must be at least 1");
			}
			this.limits = limits;
			this.handlerDepth = handlerDepth;
			return this;
		}

		/**
		 * Builds a registry that starts with these handlers.
		 */
		public FusionRegistry build(SQLHandler... handlers) {
			FusionRegistry registry = new FusionRegistry(this);
			for (SQLHandler handler : handlers) {
				registry.register(handler);
			}
			return registry;
		}

	}

}
