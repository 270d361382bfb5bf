package io.github.s2spring.management;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Builds the request for a workspace group, which needs a region. A {@code null} leaves
 * an option unset.
 */
public final class NewWorkspaceGroup {

	final JsonRequestBody members = new JsonRequestBody();

	private NewWorkspaceGroup(String name) {
		this.members.set("name", name).set("firewallRanges", List.of());
	}

	public static NewWorkspaceGroup named(String name) {
		return new NewWorkspaceGroup(name);
	}

	public NewWorkspaceGroup regionId(@Nullable String id) {
		this.members.set("regionID", id);
		return this;
	}

	/**
	 * Choose the region by provider and code, in place of its ID.
	 */
	public NewWorkspaceGroup region(String provider, String code) {
		this.members.set("provider", provider).set("regionName", code);
		return this;
	}

	/**
	 * Set the password. The service replaces a missing or weak one, and returns that
	 * once.
	 */
	public NewWorkspaceGroup adminPassword(@Nullable String password) {
		this.members.secret("adminPassword", password);
		return this;
	}

	/**
	 * Set the CIDR ranges that may connect. An empty list admits nobody.
	 */
	public NewWorkspaceGroup firewallRanges(List<String> ranges) {
		this.members.set("firewallRanges", List.copyOf(ranges));
		return this;
	}

	public NewWorkspaceGroup allowAllTraffic(boolean enabled) {
		this.members.set("allowAllTraffic", enabled ? true : null);
		return this;
	}

	/**
	 * Set when it is terminated and its data lost: an ISO time, or a duration such as
	 * {@code 3h30m}.
	 */
	public NewWorkspaceGroup expiresAt(@Nullable String timeOrDuration) {
		this.members.set("expiresAt", timeOrDuration);
		return this;
	}

	public NewWorkspaceGroup updateWindow(@Nullable UpdateWindow updateWindow) {
		this.members.set("updateWindow", (updateWindow != null) ? updateWindow.members() : null);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public NewWorkspaceGroup deploymentType(@Nullable String type) {
		this.members.set("deploymentType", type);
		return this;
	}

	public NewWorkspaceGroup projectId(@Nullable String id) {
		this.members.set("projectID", id);
		return this;
	}

	public NewWorkspaceGroup highAvailabilityTwoZones(boolean enabled) {
		this.members.set("highAvailabilityTwoZones", enabled ? true : null);
		return this;
	}

	public NewWorkspaceGroup optInPreviewFeature(boolean enabled) {
		this.members.set("optInPreviewFeature", enabled ? true : null);
		return this;
	}

	public NewWorkspaceGroup smartDr(boolean enabled) {
		this.members.set("smartDR", enabled ? true : null);
		return this;
	}

	public NewWorkspaceGroup backupBucketKmsKeyId(@Nullable String id) {
		this.members.set("backupBucketKMSKeyID", id);
		return this;
	}

	public NewWorkspaceGroup dataBucketKmsKeyId(@Nullable String id) {
		this.members.set("dataBucketKMSKeyID", id);
		return this;
	}

}
