package io.github.s2spring.management;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Builds the request for a cluster, which needs a region. A {@code null} leaves an option
 * unset.
 */
public final class NewCluster {

	final JsonRequestBody members = new JsonRequestBody();

	private final JsonRequestBody size = new JsonRequestBody();

	private NewCluster(String name) {
		this.members.set("name", name).set("firewallRanges", List.of());
	}

	public static NewCluster named(String name) {
		return new NewCluster(name);
	}

	/**
	 * Choose the region by provider and code, such as {@code AWS} and {@code us-east-1}.
	 */
	public NewCluster region(@Nullable String provider, String code) {
		this.members.set("provider", provider).set("region", code);
		return this;
	}

	public NewCluster projectId(@Nullable String id) {
		this.members.set("projectID", id);
		return this;
	}

	/**
	 * Set the size, such as {@code S-00}.
	 */
	public NewCluster size(@Nullable String size) {
		this.members.set("sizeConfig", this.size.set("size", size).orNull());
		return this;
	}

	/**
	 * Scale the size by 1, 2 or 4.
	 */
	public NewCluster scaleFactor(@Nullable Number factor) {
		this.members.set("sizeConfig", this.size.set("scaleFactor", factor).orNull());
		return this;
	}

	/**
	 * Multiply the cache by 1, 2 or 4.
	 */
	public NewCluster cacheConfig(@Nullable Number factor) {
		this.members.set("cacheConfig", factor);
		return this;
	}

	/**
	 * Set the CIDR ranges that may connect. An empty list admits nobody.
	 */
	public NewCluster firewallRanges(List<String> ranges) {
		this.members.set("firewallRanges", List.copyOf(ranges));
		return this;
	}

	public NewCluster allowAllTraffic(boolean enabled) {
		this.members.set("allowAllTraffic", enabled ? true : null);
		return this;
	}

	public NewCluster kai(boolean enabled) {
		this.members.set("kai", enabled ? true : null);
		return this;
	}

	public NewCluster multiAz(boolean enabled) {
		this.members.set("multiAZ", enabled ? true : null);
		return this;
	}

	public NewCluster autoSuspend(@Nullable AutoSuspend autoSuspend) {
		this.members.set("autoSuspend", (autoSuspend != null) ? autoSuspend.members() : null);
		return this;
	}

	public NewCluster autoScale(@Nullable AutoScale autoScale) {
		this.members.set("autoScale", (autoScale != null) ? autoScale.members() : null);
		return this;
	}

	/**
	 * Set when it is terminated and its data lost: an ISO time, or a duration such as
	 * {@code 3h30m}.
	 */
	public NewCluster expiresAt(@Nullable String timeOrDuration) {
		this.members.set("expiresAt", timeOrDuration);
		return this;
	}

	public NewCluster updateWindow(@Nullable UpdateWindow updateWindow) {
		this.members.set("updateWindow", (updateWindow != null) ? updateWindow.members() : null);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public NewCluster deploymentType(@Nullable String type) {
		this.members.set("deploymentType", type);
		return this;
	}

	public NewCluster optInPreviewFeature(boolean enabled) {
		this.members.set("optInPreviewFeature", enabled ? true : null);
		return this;
	}

	boolean hasFirewallOf(Cluster cluster) {
		boolean asked = !this.members.agrees("firewallRanges", List.of())
				|| this.members.get("allowAllTraffic") != null;
		return !asked || this.members.agreesOnFirewall(cluster.firewallRanges(), cluster.allowAllTraffic());
	}

}
