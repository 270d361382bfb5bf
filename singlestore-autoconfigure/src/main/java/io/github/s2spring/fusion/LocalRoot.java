package io.github.s2spring.fusion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

import org.jspecify.annotations.Nullable;

/**
 * Confines the local paths of commands to one directory.
 */
final class LocalRoot {

	private static final String PROPERTY = "singlestoredb.fusion.local-root";

	/** Checking a path takes a look at each of its parents, which is quadratic. */
	private static final int LONGEST_PATH = 4096;

	private final @Nullable Path root;

	LocalRoot(@Nullable Path root) {
		this.root = (root != null) ? root.toAbsolutePath().normalize() : null;
	}

	LocalRoot orElse(LocalRoot other) {
		return (this.root != null) ? this : other;
	}

	Path resolve(String path) throws IOException {
		if (this.root == null) {
			throw new RefusedException(
					"Fusion commands may not use local files. Set " + PROPERTY + " to the directory they may use.");
		}
		if (!Files.isDirectory(this.root)) {
			throw new IOException(PROPERTY + " is " + this.root + ", which is not a directory. Create it.");
		}
		if (path.length() > LONGEST_PATH) {
			throw new IllegalArgumentException(
					"The local path has " + path.length() + " characters. Use one of at most " + LONGEST_PATH + ".");
		}
		Path realRoot = this.root.toRealPath();
		Path resolved = this.root.resolve(path).normalize();
		if ((!resolved.startsWith(this.root) && !resolved.startsWith(realRoot)) || !staysIn(realRoot, resolved)) {
			throw new RefusedException("The path '" + path + "' leads out of " + PROPERTY + ". Use a path inside it.");
		}
		return resolved;
	}

	private static boolean staysIn(Path realRoot, Path path) throws IOException {
		Path existing = path;
		while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
			existing = existing.getParent();
		}
		// A dangling link does not exist when followed, and writing to it could land
		// anywhere.
		return existing != null && Files.exists(existing) && existing.toRealPath().startsWith(realRoot);
	}

	static final class RefusedException extends IOException {

		private static final long serialVersionUID = 1L;

		RefusedException(String message) {
			super(message);
		}

	}

}
