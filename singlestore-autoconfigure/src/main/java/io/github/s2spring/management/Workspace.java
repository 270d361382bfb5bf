package io.github.s2spring.management;

import java.time.Instant;
import java.util.List;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A workspace. Its state is {@code ACTIVE}, {@code PENDING}, {@code SUSPENDED},
 * {@code FAILED}, {@code TERMINATED} or whatever the service adds.
 */
public record Workspace(@JsonProperty(value = "workspaceID", required = true) String id,
		@JsonProperty("workspaceGroupID") String groupId, String name, String size, String state,
		@Nullable String endpoint, @Nullable String deploymentType, @Nullable Double cacheConfig,
		@Nullable Double scaleFactor, @Nullable Double scalingProgress, boolean kaiEnabled,
		@Nullable AutoScale autoScale, @Nullable AutoSuspend autoSuspend, List<ResumeAttachment> resumeAttachments,
		@Nullable Instant createdAt, @Nullable Instant lastResumedAt,
		@Nullable Instant terminatedAt) implements Deployment {

	public Workspace {
		resumeAttachments = ApiJson.listOrEmpty(resumeAttachments);
	}

	public boolean isTerminated() {
		return TargetState.TERMINATED.isMetBy(StatePoller.stateOf(this.state, this.terminatedAt));
	}

	/**
	 * Whether a database was attached again when the workspace resumed.
	 */
	public record ResumeAttachment(String database, String attachment, boolean success, @Nullable String error) {
	}

}
