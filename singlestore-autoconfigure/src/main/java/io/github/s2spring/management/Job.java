package io.github.s2spring.management;

import java.time.Instant;
import java.util.List;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A notebook job.
 */
public record Job(@JsonProperty(value = "jobID", required = true) String id, @Nullable String name,
		@Nullable String description, @Nullable String enqueuedBy, long completedExecutionsCount, Schedule schedule,
		ExecutionConfig executionConfig, @Nullable TargetConfig targetConfig,
		@JsonProperty("jobMetadata") List<Statistics> statistics, @Nullable Instant createdAt,
		@Nullable Instant terminatedAt) {

	public Job {
		statistics = ApiJson.listOrEmpty(statistics);
	}

	/**
	 * When a job runs. The mode is {@code Once} or {@code Recurring}.
	 */
	public record Schedule(String mode, @Nullable Instant startAt, @Nullable Long executionIntervalInMinutes) {
	}

	/**
	 * What a job runs. The notebook lies in the shared file space.
	 */
	public record ExecutionConfig(String notebookPath, boolean createSnapshot,
			@Nullable Long maxAllowedExecutionDurationInMinutes) {
	}

	/**
	 * The deployment and database that a job runs against.
	 */
	public record TargetConfig(@JsonProperty("targetID") String targetId, String targetType, boolean resumeTarget,
			@Nullable String databaseName) {
	}

	/**
	 * A summary of the executions that have one status.
	 */
	public record Statistics(String status, long count, @Nullable Double avgDurationInSeconds,
			@Nullable Double maxDurationInSeconds) {
	}

	/**
	 * One run. Its status is {@code Scheduled}, {@code Running}, {@code Completed},
	 * {@code Failed}, {@code Error}, {@code Canceled}, {@code Unknown} or whatever the
	 * service adds.
	 */
	public record Execution(@JsonProperty("executionID") String id, @JsonProperty("executionNumber") long number,
			@JsonProperty("jobID") String jobId, String status, @Nullable Instant scheduledStartTime,
			@Nullable Instant startedAt, @Nullable Instant finishedAt, @Nullable String snapshotNotebookPath) {
	}

	/**
	 * A parameter. Its type is {@code string}, {@code integer}, {@code float} or
	 * {@code boolean}.
	 */
	public record Parameter(String name, String value, String type) {
	}

	/**
	 * An environment that notebooks can run in.
	 */
	public record NotebookRuntime(String name, @Nullable String description) {
	}

}
