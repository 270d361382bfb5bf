package io.github.s2spring.management;

import java.time.Instant;
import java.util.List;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A workspace group. Its state is {@code ACTIVE}, {@code PENDING}, {@code FAILED},
 * {@code TERMINATED} or whatever the service adds.
 */
public record WorkspaceGroup(@JsonProperty(value = "workspaceGroupID", required = true) String id, String name,
		String state, @JsonProperty("regionID") @Nullable String regionId,
		@JsonProperty("regionName") @Nullable String regionCode, @Nullable String provider, List<String> firewallRanges,
		boolean allowAllTraffic, @Nullable UpdateWindow updateWindow, @Nullable String deploymentType,
		boolean highAvailabilityTwoZones, boolean optInPreviewFeature,
		@JsonProperty("projectID") @Nullable String projectId, @Nullable String projectName,
		@JsonProperty("smartDRStatus") @Nullable String smartDrStatus, @Nullable Instant createdAt,
		@Nullable Instant expiresAt, @Nullable Instant terminatedAt) {

	public WorkspaceGroup {
		firewallRanges = ApiJson.listOrEmpty(firewallRanges);
	}

	public boolean isTerminated() {
		return TargetState.TERMINATED.isMetBy(StatePoller.stateOf(this.state, this.terminatedAt));
	}

}
