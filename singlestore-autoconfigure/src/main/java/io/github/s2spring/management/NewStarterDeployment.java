package io.github.s2spring.management;

import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * Builds the request for a starter workspace or cluster, which needs a database and a
 * region. A {@code null} leaves an option unset.
 */
public final class NewStarterDeployment {

	final JsonRequestBody members = new JsonRequestBody();

	private NewStarterDeployment(String name) {
		this.members.set("name", name);
	}

	public static NewStarterDeployment named(String name) {
		return new NewStarterDeployment(name);
	}

	public NewStarterDeployment database(String name) {
		this.members.set("databaseName", name);
		return this;
	}

	/**
	 * Choose one of {@link Regions#listForStarters()} by provider and code.
	 */
	public NewStarterDeployment region(String provider, String code) {
		this.members.set("provider", provider.toUpperCase(Locale.ROOT)).set("regionName", code);
		return this;
	}

	public NewStarterDeployment projectId(@Nullable String id) {
		this.members.set("projectID", id);
		return this;
	}

}
