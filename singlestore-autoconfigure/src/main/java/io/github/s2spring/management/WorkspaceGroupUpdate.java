package io.github.s2spring.management;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * The changes for {@link WorkspaceGroups#update}. Each method changes this object and
 * returns it, so it is not thread-safe. Only what is set is sent, and a {@code null}
 * argument unsets an option, which keeps its current value.
 */
public final class WorkspaceGroupUpdate {

	final JsonRequestBody body = new JsonRequestBody();

	/**
	 * Create an update that changes nothing yet.
	 */
	public WorkspaceGroupUpdate() {
	}

	/**
	 * Rename the group.
	 */
	public WorkspaceGroupUpdate name(@Nullable String name) {
		this.body.set("name", name);
		return this;
	}

	/**
	 * Set a new password for the {@code admin} user.
	 */
	public WorkspaceGroupUpdate adminPassword(@Nullable String password) {
		this.body.secret("adminPassword", password);
		return this;
	}

	/**
	 * Replace the CIDR ranges that may connect. An empty list admits nobody.
	 */
	public WorkspaceGroupUpdate firewallRanges(List<String> ranges) {
		this.body.set("firewallRanges", List.copyOf(ranges));
		return this;
	}

	/**
	 * Set whether any address on the internet may connect, whatever the firewall ranges.
	 */
	public WorkspaceGroupUpdate allowAllTraffic(boolean enabled) {
		this.body.set("allowAllTraffic", enabled);
		return this;
	}

	/**
	 * Set when the service terminates the group, <b>which destroys its data</b>: an ISO
	 * 8601 time, or a duration from now such as {@code 3h30m}.
	 */
	public WorkspaceGroupUpdate expiresAt(@Nullable String timeOrDuration) {
		this.body.set("expiresAt", timeOrDuration);
		return this;
	}

	/**
	 * Set when the service may update the group.
	 * @throws IllegalArgumentException if the day or hour is out of range
	 */
	public WorkspaceGroupUpdate updateWindow(@Nullable UpdateWindow updateWindow) {
		this.body.set("updateWindow", (updateWindow != null) ? updateWindow.toBody() : null);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public WorkspaceGroupUpdate deploymentType(@Nullable String type) {
		this.body.set("deploymentType", type);
		return this;
	}

	boolean isAppliedTo(WorkspaceGroup group) {
		UpdateWindow window = group.updateWindow();
		return this.body.isUnsetOrEqual("name", group.name())
				&& this.body.isUnsetOrEqual("deploymentType", group.deploymentType())
				&& this.body.matchesFirewall(group.firewallRanges(), group.allowAllTraffic())
				&& this.body.isUnsetOrEqual("updateWindow",
						(window != null) ? Map.of("day", window.day(), "hour", window.hour()) : null)
				&& matchesExpiry(group.expiresAt());
	}

	private boolean matchesExpiry(@Nullable Instant actual) {
		if (!(this.body.get("expiresAt") instanceof String wanted)) {
			return true;
		}
		try {
			long second = OffsetDateTime.parse(wanted).toEpochSecond();
			return actual != null && actual.getEpochSecond() == second;
		}
		catch (DateTimeParseException ex) {
			// A duration or another format, whose instant only the service knows
			return actual != null;
		}
	}

}
