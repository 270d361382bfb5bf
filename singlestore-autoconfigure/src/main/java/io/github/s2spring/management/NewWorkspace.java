package io.github.s2spring.management;

import org.jspecify.annotations.Nullable;

/**
 * Builds the request for a workspace. A {@code null} leaves an option unset.
 */
public final class NewWorkspace {

	final JsonRequestBody members = new JsonRequestBody();

	private NewWorkspace(String name) {
		this.members.set("name", name);
	}

	public static NewWorkspace named(String name) {
		return new NewWorkspace(name);
	}

	/**
	 * Set the size, such as {@code S-00}.
	 */
	public NewWorkspace size(@Nullable String size) {
		this.members.set("size", size);
		return this;
	}

	/**
	 * Scale the size by 1, 2 or 4.
	 */
	public NewWorkspace scaleFactor(@Nullable Number factor) {
		this.members.set("scaleFactor", factor);
		return this;
	}

	/**
	 * Multiply the cache by 1, 2 or 4.
	 */
	public NewWorkspace cacheConfig(@Nullable Number factor) {
		this.members.set("cacheConfig", factor);
		return this;
	}

	public NewWorkspace kai(boolean enabled) {
		this.members.set("enableKai", enabled ? true : null);
		return this;
	}

	public NewWorkspace autoSuspend(@Nullable AutoSuspend autoSuspend) {
		this.members.set("autoSuspend", (autoSuspend != null) ? autoSuspend.members() : null);
		return this;
	}

	public NewWorkspace autoScale(@Nullable AutoScale autoScale) {
		this.members.set("autoScale", (autoScale != null) ? autoScale.members() : null);
		return this;
	}

}
