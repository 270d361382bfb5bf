package io.github.s2spring.commands;

import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

import io.github.s2spring.Internal;

/**
 * The defaults for what a statement leaves out. Each is the {@code singlestoredb}
 * property of the same name, or {@code null} if that is unset.
 *
 * @param maxCellSize the largest file that may be downloaded into a result
 * @param readOnly whether Fusion is read-only, in which case a download must not write a
 * local file
 */
@Internal
public record CommandSettings(@Nullable String workspaceGroup, @Nullable String workspace,
		@Nullable String virtualWorkspace, @Nullable String cluster, @Nullable String project,
		@Nullable String defaultDatabase, DataSize maxCellSize, boolean readOnly) {

}
