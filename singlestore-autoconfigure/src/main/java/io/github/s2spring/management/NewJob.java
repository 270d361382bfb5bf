package io.github.s2spring.management;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Builds the request for a job. A {@code null} leaves an option unset.
 */
public final class NewJob {

	private final JsonRequestBody members = new JsonRequestBody();

	private final JsonRequestBody schedule = new JsonRequestBody();

	private final JsonRequestBody execution = new JsonRequestBody();

	private final JsonRequestBody target = new JsonRequestBody();

	private final Map<String, Map<String, String>> parameters = new LinkedHashMap<>();

	private @Nullable TargetType targetType;

	private NewJob(String notebookPath, String mode) {
		this.schedule.set("mode", mode);
		this.execution.set("notebookPath", notebookPath).set("createSnapshot", false);
		this.members.set("schedule", this.schedule).set("executionConfig", this.execution);
	}

	/**
	 * Run a notebook of the shared file space once.
	 */
	public static NewJob once(String notebookPath) {
		return new NewJob(notebookPath, "Once");
	}

	/**
	 * Run a notebook of the shared file space repeatedly, at the interval set with
	 * {@link #every}.
	 */
	public static NewJob recurring(String notebookPath) {
		return new NewJob(notebookPath, "Recurring");
	}

	public NewJob name(@Nullable String name) {
		this.members.set("name", name);
		return this;
	}

	public NewJob description(@Nullable String description) {
		this.members.set("description", description);
		return this;
	}

	public NewJob every(@Nullable Duration interval) {
		Assert.isTrue(interval == null || (interval.toMinutes() > 0 && interval.toSecondsPart() == 0),
				"A job's interval must be a positive number of whole minutes");
		this.schedule.set("executionIntervalInMinutes", (interval != null) ? interval.toMinutes() : null);
		return this;
	}

	public NewJob startAt(@Nullable Instant time) {
		this.schedule.set("startAt", (time != null) ? time.toString() : null);
		return this;
	}

	public NewJob createSnapshot(boolean createSnapshot) {
		this.execution.set("createSnapshot", createSnapshot);
		return this;
	}

	public NewJob runtime(@Nullable String name) {
		this.execution.set("runtimeName", name);
		return this;
	}

	/**
	 * Run against a deployment, resuming it first if asked to.
	 */
	public NewJob target(TargetType type, String id, @Nullable String database, boolean resume) {
		this.targetType = type;
		this.target.set("targetID", id).set("databaseName", database).set("resumeTarget", resume);
		return this;
	}

	/**
	 * Pass a string, number or boolean to the notebook.
	 */
	public NewJob parameter(String name, @Nullable Object value) {
		String type = typeOf(name, value);
		// Notebooks read the value as Python
		String text = (value instanceof Boolean) ? StringUtils.capitalize(value.toString()) : String.valueOf(value);
		this.parameters.put(name, Map.of("name", name, "value", text, "type", type));
		return this;
	}

	private static String typeOf(String name, @Nullable Object value) {
		if (value instanceof CharSequence) {
			return "string";
		}
		if (value instanceof Boolean) {
			return "boolean";
		}
		Assert.isTrue(value instanceof Number,
				() -> "The job parameter '" + name + "' must be a string, number or boolean");
		return (value instanceof Double || value instanceof Float || value instanceof BigDecimal) ? "float" : "integer";
	}

	JsonRequestBody members(String version) {
		JsonRequestBody members = this.members.copy();
		if (this.targetType != null) {
			members.set("targetConfig", this.target.copy().set("targetType", this.targetType.spelling(version)));
		}
		return members.set("parameters", this.parameters.isEmpty() ? null : List.copyOf(this.parameters.values()));
	}

	/**
	 * The kind of deployment that a job runs against, whatever the client's version of
	 * the API calls it.
	 */
	public enum TargetType {

		/** A cluster or a workspace. */
		CLUSTER("Workspace", "Cluster"),

		/** A starter cluster or a starter workspace. */
		STARTER("VirtualWorkspace", "VirtualCluster"),

		/** What version 1 calls a cluster, which is older than workspaces. */
		LEGACY_CLUSTER("Cluster", "Cluster");

		private final String first;

		private final String later;

		TargetType(String first, String later) {
			this.first = first;
			this.later = later;
		}

		String spelling(String version) {
			return version.equals("v1") ? this.first : this.later;
		}

	}

}
