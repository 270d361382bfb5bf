package io.github.s2spring.management;

import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * Builds a change to a workspace. Only what is set is sent. A {@code null} leaves an
 * option unset.
 */
public final class WorkspaceUpdate {

	final JsonRequestBody members = new JsonRequestBody();

	private @Nullable AutoSuspend autoSuspend;

	private @Nullable AutoScale autoScale;

	/**
	 * Set the size, such as {@code S-00}.
	 */
	public WorkspaceUpdate size(@Nullable String size) {
		this.members.set("size", size);
		return this;
	}

	/**
	 * Scale the size by 1, 2 or 4.
	 */
	public WorkspaceUpdate scaleFactor(@Nullable Number factor) {
		this.members.set("scaleFactor", factor);
		return this;
	}

	/**
	 * Multiply the cache by 1, 2 or 4.
	 */
	public WorkspaceUpdate cacheConfig(@Nullable Number factor) {
		this.members.set("cacheConfig", factor);
		return this;
	}

	public WorkspaceUpdate kai(boolean enabled) {
		this.members.set("enableKai", enabled);
		return this;
	}

	/**
	 * Choose {@code PRODUCTION} or {@code NON-PRODUCTION}.
	 */
	public WorkspaceUpdate deploymentType(@Nullable String type) {
		this.members.set("deploymentType", type);
		return this;
	}

	public WorkspaceUpdate autoSuspend(@Nullable AutoSuspend autoSuspend) {
		this.autoSuspend = autoSuspend;
		this.members.set("autoSuspend", (autoSuspend != null) ? autoSuspend.members() : null);
		return this;
	}

	public WorkspaceUpdate autoScale(@Nullable AutoScale autoScale) {
		this.autoScale = autoScale;
		this.members.set("autoScale", (autoScale != null) ? autoScale.members() : null);
		return this;
	}

	boolean isShownBy(Workspace workspace) {
		return this.members.agrees("size", workspace.size())
				&& this.members.agrees("scaleFactor", Objects.requireNonNullElse(workspace.scaleFactor(), 1.0))
				&& this.members.agrees("cacheConfig", Objects.requireNonNullElse(workspace.cacheConfig(), 1.0))
				&& this.members.agrees("enableKai", workspace.kaiEnabled())
				&& this.members.agrees("deploymentType", workspace.deploymentType())
				&& (this.autoSuspend == null || this.autoSuspend.isShownBy(workspace.autoSuspend()))
				&& (this.autoScale == null || this.autoScale.isShownBy(workspace.autoScale()));
	}

}
