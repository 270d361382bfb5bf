package io.github.s2spring.management;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * Builds a change to a workspace group. Only what is set is sent. A {@code null} leaves
 * an option unset.
 */
public final class WorkspaceGroupUpdate {

	final JsonRequestBody members = new JsonRequestBody();

	public WorkspaceGroupUpdate name(@Nullable String name) {
		this.members.set("name", name);
		return this;
	}

	public WorkspaceGroupUpdate adminPassword(@Nullable String password) {
		this.members.secret("adminPassword", password);
		return this;
	}

	/**
	 * Set the CIDR ranges that may connect. An empty list admits nobody.
	 */
	public WorkspaceGroupUpdate firewallRanges(List<String> ranges) {
		this.members.set("firewallRanges", List.copyOf(ranges));
		return this;
	}

	public WorkspaceGroupUpdate allowAllTraffic(boolean enabled) {
		this.members.set("allowAllTraffic", enabled);
		return this;
	}

	/**
	 * Set when it is terminated and its data lost: an ISO time, or a duration such as
	 * {@code 3h30m}.
	 */
	public WorkspaceGroupUpdate expiresAt(@Nullable String timeOrDuration) {
		this.members.set("expiresAt", timeOrDuration);
		return this;
	}

	public WorkspaceGroupUpdate updateWindow(@Nullable UpdateWindow updateWindow) {
		this.members.set("updateWindow", (updateWindow != null) ? updateWindow.members() : null);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public WorkspaceGroupUpdate deploymentType(@Nullable String type) {
		this.members.set("deploymentType", type);
		return this;
	}

	boolean isShownBy(WorkspaceGroup group) {
		UpdateWindow window = group.updateWindow();
		return this.members.agrees("name", group.name())
				&& this.members.agrees("deploymentType", group.deploymentType())
				&& this.members.agreesOnFirewall(group.firewallRanges(), group.allowAllTraffic())
				&& this.members.agrees("updateWindow",
						(window != null) ? Map.of("day", window.day(), "hour", window.hour()) : null)
				&& showsExpiry(group.expiresAt());
	}

	private boolean showsExpiry(@Nullable Instant actual) {
		if (!(this.members.get("expiresAt") instanceof String wanted)) {
			return true;
		}
		try {
			long second = OffsetDateTime.parse(wanted).toEpochSecond();
			return actual != null && actual.getEpochSecond() == second;
		}
		catch (DateTimeParseException ex) {
			// Only the service knows the instant that it made of this
			return actual != null;
		}
	}

}
