package io.github.s2spring.commands;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.management.AutoSuspend;
import io.github.s2spring.management.UpdateWindow;

/**
 * The clauses that the cluster commands share with those for workspaces and groups.
 */
@Internal
public final class DeploymentClauses {

	/** Who may connect, and for how long: the options of a workspace group. */
	public static final SharedClause ACCESS = new SharedClause("""
			expires_at = EXPIRES AT '<time-or-duration>'
			firewall_ranges = WITH FIREWALL RANGES '<cidr>',...
			allow_all_traffic = ALLOW ALL TRAFFIC
			update_window = WITH UPDATE WINDOW '<day>:<hour>'
			""", """
			* `EXPIRES AT`: when it is terminated and its data lost, as an ISO time or a duration such as `3h30m`.
			* `WITH FIREWALL RANGES`: the CIDR ranges that may connect. By default nobody may.
			* `ALLOW ALL TRAFFIC`: lets every address connect.
			* `WITH UPDATE WINDOW`: when the service may update it: a day from 0 (Sunday) to 6, and an hour in UTC.
			""");

	/** The options of a workspace. */
	public static final SharedClause COMPUTE = new SharedClause("""
			size = WITH SIZE '<size>'
			auto_suspend = AUTO SUSPEND AFTER amount unit WITH TYPE suspend_type
			amount = <integer>
			unit = { SECONDS | MINUTES | HOURS | DAYS }
			suspend_type = { IDLE | SCHEDULED | DISABLED }
			enable_kai = ENABLE KAI
			cache_config = WITH CACHE CONFIG <integer>
			wait = WAIT ON ACTIVE
			""", """
			* `<size>`: the compute size, such as `S-00` or `S-2`.
			* `AUTO SUSPEND AFTER`: suspends it once it has been `IDLE` that long, or that long from now if `SCHEDULED`.
			* `ENABLE KAI`: turns on the MongoDB-compatible API.
			* `WITH CACHE CONFIG`: multiplies the cache by 1, 2 or 4.
			* `WAIT ON ACTIVE`: returns only once it is active.
			""");

	/**
	 * The {@code WAIT ON} option of the {@code SUSPEND} commands.
	 */
	public static final SharedClause SUSPEND = new SharedClause("wait = WAIT ON SUSPENDED\n", """
			* `WAIT ON SUSPENDED`: returns only once it is suspended.
			""");

	/**
	 * The options of the {@code RESUME} commands.
	 */
	public static final SharedClause RESUME = new SharedClause("""
			disable_auto_suspend = DISABLE AUTO SUSPEND
			wait = WAIT ON RESUMED
			""", """
			* `DISABLE AUTO SUSPEND`: also turns its automatic suspension off.
			* `WAIT ON RESUMED`: returns only once it is active again.
			""");

	/**
	 * The {@code WAIT ON} option of the {@code DROP} commands.
	 */
	public static final SharedClause TERMINATE = new SharedClause("wait = WAIT ON TERMINATED\n", """
			* `WAIT ON TERMINATED`: returns only once it is terminated.
			""");

	/** Read by {@link CommandInvocation#use} and {@link CommandInvocation#useCurrent}. */
	public static final SharedClause USE = new SharedClause("""
			current = @@CURRENT
			database = WITH DATABASE '<database>'
			""", """
			* `@@CURRENT`: stays where the connection is, and changes only the database.
			* `<database>`: the database to select. By default the one that the connection was opened with.
			""");

	private DeploymentClauses() {
	}

	public static List<String> firewallRanges(CommandInvocation call) {
		return call.params().list("firewall_ranges", String.class);
	}

	public static @Nullable UpdateWindow updateWindow(CommandInvocation call) {
		String text = call.stringOrNull("update_window");
		if (text == null) {
			return null;
		}
		Matcher window = Pattern.compile("(\\d{1,2}):(\\d{1,2})").matcher(text.strip());
		Assert.isTrue(window.matches(),
				() -> "The update window must be 'day:hour', such as '6:23', not '" + text + "'.");
		return new UpdateWindow(Integer.parseInt(window.group(1)), Integer.parseInt(window.group(2)));
	}

	public static @Nullable AutoSuspend autoSuspend(CommandInvocation call) {
		Duration after = call.duration("auto_suspend");
		return (after != null) ? new AutoSuspend(call.string("suspend_type"), after.toSeconds(), null) : null;
	}

	public static @Nullable Long cacheConfig(CommandInvocation call) {
		return call.params().optional("cache_config", Long.class).orElse(null);
	}

}
