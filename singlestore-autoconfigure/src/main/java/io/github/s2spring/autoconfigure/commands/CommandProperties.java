package io.github.s2spring.autoconfigure.commands;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

import io.github.s2spring.commands.CommandSettings;
import io.github.s2spring.internal.driver.InvalidSettingException;

/**
 * What the built-in commands use where a statement is silent.
 *
 * @param workspaceGroup ID of the workspace group of commands that name none, and of
 * exports.
 * @param workspace ID of the workspace or cluster that the application works with. It is
 * the second choice of a job's target, the last of a stage, and gives a new cluster its
 * project.
 * @param virtualWorkspace ID of the starter workspace that is the first choice of a job's
 * target.
 * @param cluster ID of the deployment whose stage is used when there is no default
 * workspace group. It is also the last choice of a job's target.
 * @param project ID of the inference project that holds the hosted models.
 * @param defaultDatabase Database that a new job runs against. A job has no target when
 * unset.
 * @param fusion Limits of the built-in commands.
 */
@ConfigurationProperties("singlestoredb")
record CommandProperties(@Nullable String workspaceGroup, @Nullable String workspace, @Nullable String virtualWorkspace,
		@Nullable String cluster, @Nullable String project, @Nullable String defaultDatabase,
		@DefaultValue Fusion fusion) {

	CommandSettings toSettings(boolean readOnly) {
		DataSize maxCellSize = this.fusion.maxCellSize();
		if (maxCellSize.toBytes() < 1 || maxCellSize.compareTo(DataSize.ofGigabytes(1)) > 0) {
			throw new InvalidSettingException("singlestoredb.fusion.max-cell-size", "it is not from 1B to 1GB",
					"Choose a size in that range, and download larger files with TO.");
		}
		return new CommandSettings(ifSet(this.workspaceGroup), ifSet(this.workspace), ifSet(this.virtualWorkspace),
				ifSet(this.cluster), ifSet(this.project), ifSet(this.defaultDatabase), maxCellSize, readOnly);
	}

	private static @Nullable String ifSet(@Nullable String value) {
		return StringUtils.hasText(value) ? value : null;
	}

	/**
	 * Limits of the built-in commands.
	 *
	 * @param maxCellSize Size of the largest file that a DOWNLOAD command returns as a
	 * result. Downloads to a local file are not limited.
	 */
	record Fusion(@DefaultValue("16MB") DataSize maxCellSize) {
	}

}
