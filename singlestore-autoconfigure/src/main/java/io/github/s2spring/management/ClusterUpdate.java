package io.github.s2spring.management;

import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * Builds a change to a cluster. Only what is set is sent. A {@code null} leaves an option
 * unset.
 */
public final class ClusterUpdate {

	final JsonRequestBody members = new JsonRequestBody();

	private final JsonRequestBody size = new JsonRequestBody();

	private @Nullable AutoSuspend autoSuspend;

	private @Nullable AutoScale autoScale;

	/**
	 * Set the size, such as {@code S-00}.
	 */
	public ClusterUpdate size(@Nullable String size) {
		this.members.set("sizeConfig", this.size.set("size", size).orNull());
		return this;
	}

	/**
	 * Scale the size by 1, 2 or 4.
	 */
	public ClusterUpdate scaleFactor(@Nullable Number factor) {
		this.members.set("sizeConfig", this.size.set("scaleFactor", factor).orNull());
		return this;
	}

	/**
	 * Set the CIDR ranges that may connect. An empty list admits nobody.
	 */
	public ClusterUpdate firewallRanges(List<String> ranges) {
		this.members.set("firewallRanges", List.copyOf(ranges));
		return this;
	}

	public ClusterUpdate allowAllTraffic(boolean enabled) {
		this.members.set("allowAllTraffic", enabled);
		return this;
	}

	public ClusterUpdate kai(boolean enabled) {
		this.members.set("kai", enabled);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public ClusterUpdate deploymentType(@Nullable String type) {
		this.members.set("deploymentType", type);
		return this;
	}

	public ClusterUpdate autoSuspend(@Nullable AutoSuspend autoSuspend) {
		this.autoSuspend = autoSuspend;
		this.members.set("autoSuspend", (autoSuspend != null) ? autoSuspend.members() : null);
		return this;
	}

	public ClusterUpdate autoScale(@Nullable AutoScale autoScale) {
		this.autoScale = autoScale;
		this.members.set("autoScale", (autoScale != null) ? autoScale.members() : null);
		return this;
	}

	boolean isShownBy(Cluster cluster) {
		Cluster.SizeConfig actual = Objects.requireNonNullElse(cluster.sizeConfig(),
				new Cluster.SizeConfig(null, null));
		return this.size.agrees("size", actual.size())
				&& this.size.agrees("scaleFactor", Objects.requireNonNullElse(actual.scaleFactor(), 1.0))
				&& this.members.agreesOnFirewall(cluster.firewallRanges(), cluster.allowAllTraffic())
				&& this.members.agrees("kai", cluster.kaiEnabled())
				&& this.members.agrees("deploymentType", cluster.deploymentType())
				&& (this.autoSuspend == null || this.autoSuspend.isShownBy(cluster.autoSuspend()))
				&& (this.autoScale == null || this.autoScale.isShownBy(cluster.autoScale()));
	}

}
