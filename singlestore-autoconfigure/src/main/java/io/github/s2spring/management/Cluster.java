package io.github.s2spring.management;

import java.time.Instant;
import java.util.List;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonCreator.Mode;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * A cluster: version 2's view of a workspace and its group, with the workspace's ID and
 * states. Its region is the provider's code.
 */
public record Cluster(@JsonProperty(value = "clusterID", required = true) String id,
		@JsonProperty("groupID") @Nullable String groupId, @JsonProperty("projectID") @Nullable String projectId,
		String name, String state, @Nullable String endpoint, @Nullable String provider, @Nullable String region,
		@JsonAlias("size") @Nullable SizeConfig sizeConfig, List<String> firewallRanges, boolean allowAllTraffic,
		@JsonProperty("kai") boolean kaiEnabled, @JsonProperty("multiAZ") boolean multiAz, @Nullable Double cacheConfig,
		@Nullable AutoScale autoScale, @Nullable AutoSuspend autoSuspend, @Nullable UpdateWindow updateWindow,
		@Nullable String deploymentType, boolean optInPreviewFeature,
		@JsonProperty("smartDRStatus") @Nullable String smartDrStatus, @Nullable Double scalingProgress,
		@Nullable Instant createdAt, @Nullable Instant expiresAt, @Nullable Instant lastResumedAt,
		@Nullable Instant terminatedAt) implements Deployment {

	public Cluster {
		firewallRanges = ApiJson.listOrEmpty(firewallRanges);
	}

	public boolean isTerminated() {
		return TargetState.TERMINATED.isMetBy(StatePoller.stateOf(this.state, this.terminatedAt));
	}

	/**
	 * A size such as {@code S-00}, and the factor that it is scaled by.
	 */
	public record SizeConfig(@Nullable String size, @Nullable Double scaleFactor) {

		@JsonCreator(mode = Mode.DELEGATING)
		static SizeConfig read(String size) {
			return new SizeConfig(size, null);
		}

	}

}
