package io.github.s2spring.management;

import java.time.Instant;

import org.jspecify.annotations.Nullable;

/**
 * A remote file or folder.
 *
 * @param path the path from the root, which ends in a slash for a folder
 * @param relativePath the path from the folder that was listed, or from the parent folder
 * if the entry came from {@link FileSpace#find}
 * @param type as the service spells it, such as {@code directory}, {@code file} or
 * {@code notebook}
 * @param format the format of the content, as the service spells it
 * @param mimeType the media type, if the service reports one
 * @param size the size in bytes, or 0 if the service reports none
 * @param writable whether the service allows changing it
 * @param createdAt when it was created
 * @param lastModifiedAt when it was last changed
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

	/**
	 * Return whether the type is {@code directory}.
	 */
	public boolean isFolder() {
		return "directory".equals(this.type);
	}

}
