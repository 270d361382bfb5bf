package io.github.s2spring.management;

import java.time.Instant;

import org.jspecify.annotations.Nullable;

/**
 * A remote file or folder.
 *
 * @param path the path from the root, which ends in a slash for a folder
 * @param relativePath the same from the folder that was listed, or else from its parent
 * @param type as the service spells it, such as {@code directory}, {@code file} or
 * {@code notebook}
 */
public record FileEntry(String path, String relativePath, @Nullable String type, @Nullable String format,
		@Nullable String mimeType, long size, boolean writable, @Nullable Instant createdAt,
		@Nullable Instant lastModifiedAt) {

	/**
	 * Return the last segment of the path.
	 */
	public String name() {
		return RemotePaths.name(this.path);
	}

	public boolean isFolder() {
		return "directory".equals(this.type);
	}

}
