package io.github.s2spring.management;

import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * The request for {@link StarterDeployments#create}, which needs a database and a region.
 * Each method changes this object and returns it, so it is not thread-safe.
 */
public final class NewStarterDeployment {

	final JsonRequestBody body = new JsonRequestBody();

	private NewStarterDeployment(String name) {
		this.body.set("name", name);
	}

	/**
	 * Start a request for a deployment with this name.
	 */
	public static NewStarterDeployment named(String name) {
		return new NewStarterDeployment(name);
	}

	/**
	 * Set the name of the deployment's one database.
	 */
	public NewStarterDeployment database(String name) {
		this.body.set("databaseName", name);
		return this;
	}

	/**
	 * Choose one of {@link Regions#listForStarters()} by provider and code.
	 */
	public NewStarterDeployment region(String provider, String code) {
		this.body.set("provider", provider.toUpperCase(Locale.ROOT)).set("regionName", code);
		return this;
	}

	/**
	 * Set the project, by an ID from {@link Projects#list()}. With {@code null}, none is
	 * sent.
	 */
	public NewStarterDeployment projectId(@Nullable String id) {
		this.body.set("projectID", id);
		return this;
	}

}
