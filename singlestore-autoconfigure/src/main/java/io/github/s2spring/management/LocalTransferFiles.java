package io.github.s2spring.management;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;

import io.github.s2spring.internal.sql.WellFormedText;

/**
 * The local side of transfers, and the checks that keep a folder transfer inside its
 * directory.
 */
final class LocalTransferFiles {

	private LocalTransferFiles() {
	}

	static UploadSource source(Path file, String target) {
		if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
			throw new ManagementException(
					"The local path " + file + (Files.exists(file) ? " is not a readable file" : " does not exist"));
		}
		try {
			return new UploadSource(file.toRealPath(), Files.size(file), target);
		}
		catch (IOException ex) {
			throw ManagementException.local("reading", file, ex);
		}
	}

	/**
	 * List the files below a directory, sorted, each with its path in the remote folder.
	 */
	static List<UploadSource> sources(Path directory, String folder) {
		if (!Files.isDirectory(directory)) {
			throw new ManagementException("The local path " + directory + " is not a directory");
		}
		List<UploadSource> sources = new ArrayList<>();
		try (Stream<Path> paths = Files.walk(directory, FileVisitOption.FOLLOW_LINKS)) {
			// The walk is lazy, so a link is refused before anything behind it is read
			paths.forEach((path) -> {
				checkInside(directory, path);
				if (!Files.isDirectory(path)) {
					sources.add(source(path, folder + remoteName(directory.relativize(path))));
				}
			});
		}
		catch (IOException ex) {
			throw ManagementException.local("reading", directory, ex);
		}
		catch (UncheckedIOException ex) {
			throw ManagementException.local("reading", directory, Objects.requireNonNull(ex.getCause()));
		}
		sources.sort(Comparator.comparing(UploadSource::target));
		return sources;
	}

	/**
	 * Return a relative path with forward slashes. A name that the JVM's file name
	 * encoding cannot decode is refused, because two such files could go to the same
	 * remote path.
	 */
	private static String remoteName(Path relative) {
		String name = relative.toString();
		try {
			if (relative.equals(relative.getFileSystem().getPath(name))) {
				return WellFormedText.require(name.replace(relative.getFileSystem().getSeparator(), "/"),
						"A local file's name");
			}
			throw new InvalidPathException(name, "Changed by decoding");
		}
		catch (InvalidPathException ex) {
			throw new ManagementException("The name of the local file " + name + " is not text in this JVM's file name"
					+ " encoding. Rename the file, or run in a locale such as C.UTF-8", 0, ex);
		}
	}

	/**
	 * Refuse entries that would be one local file, as {@code a} and {@code A} are by
	 * default on Windows and macOS.
	 */
	static void checkNameCollisions(Path directory, List<FileEntry> entries) {
		Map<String, String> seen = new HashMap<>();
		for (FileEntry entry : entries) {
			String path = StringUtils.trimTrailingCharacter(entry.relativePath(), '/');
			String other = seen.putIfAbsent(Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT),
					path);
			if (other != null && !other.equals(path) && isSameLocalName(directory, other, path)) {
				throw new ResourceExistsException("The remote names '" + other + "' and '" + path
						+ "' are one name on this file system. Rename one, or download them one at a time");
			}
		}
	}

	/**
	 * Tell whether the file system takes two names for the same, by creating one and
	 * looking for the other. No API tells this, and it can differ between directories.
	 */
	private static boolean isSameLocalName(Path directory, String one, String other) {
		Path existing = directory.toAbsolutePath();
		while (!Files.isDirectory(existing)) {
			existing = Objects.requireNonNull(existing.getParent());
		}
		try {
			Path scratch = Files.createTempDirectory(existing, ".names");
			try {
				Files.createDirectories(scratch.resolve(one));
				return Files.exists(scratch.resolve(other));
			}
			finally {
				FileSystemUtils.deleteRecursively(scratch);
			}
		}
		catch (IOException ex) {
			throw ManagementException.local("writing", existing, ex);
		}
	}

	static void checkTarget(Path file, IfExists ifExists) {
		if (Files.isDirectory(file)) {
			throw new ResourceExistsException(
					"The local path " + file + " is a directory, which a file cannot replace");
		}
		Path directory = file.toAbsolutePath().getParent();
		if (directory != null && !Files.isDirectory(directory)) {
			throw new ManagementException("The local directory " + directory + " does not exist. Create it first");
		}
		if (ifExists == IfExists.FAIL && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
			throw ResourceExistsException.notOverwritten(file);
		}
	}

	/**
	 * Return the local path of a remote entry, refusing a link that leads out of the
	 * directory. Parent folders are entries too, so their own calls check them.
	 */
	static Path targetIn(Path directory, FileEntry entry) {
		Path root = directory.toAbsolutePath();
		Path target = root;
		for (String segment : entry.relativePath().split("/", -1)) {
			target = segment.isEmpty() ? target : child(target, segment, entry);
		}
		if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
			checkInside(root, target);
			if (Files.isDirectory(target) != entry.isFolder()) {
				throw new ResourceExistsException("The local path " + target + " is in the way of the remote "
						+ (entry.isFolder() ? "folder '" : "file '") + entry.path() + "'");
			}
		}
		return target;
	}

	/**
	 * Resolve one name, which on Windows could itself hold a separator or a drive.
	 */
	private static Path child(Path parent, String name, FileEntry entry) {
		try {
			Path child = parent.resolve(name);
			if (parent.equals(child.getParent()) && name.equals(String.valueOf(child.getFileName()))) {
				return child;
			}
			throw new InvalidPathException(name, "Not a single name");
		}
		catch (InvalidPathException ex) {
			throw new ManagementException("The remote name '" + entry.path() + "' cannot be used on this file system",
					0, ex);
		}
	}

	private static void checkInside(Path directory, Path path) {
		try {
			if (!path.toRealPath().startsWith(directory.toRealPath())) {
				throw new ManagementException("The symbolic link " + path + " leads out of " + directory
						+ ". Remove it, or replace it with a copy");
			}
		}
		catch (IOException ex) {
			throw ManagementException.local("resolving", path, ex);
		}
	}

	static void createDirectories(Path directory) {
		try {
			if (!Files.isDirectory(directory)) {
				Files.createDirectories(directory);
			}
		}
		catch (IOException ex) {
			throw ManagementException.local("creating", directory, ex);
		}
	}

	/**
	 * Keep a private file private when it is replaced.
	 */
	static void copyPermissions(Path from, Path to) throws IOException {
		PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
		if (view != null && Files.isRegularFile(from)) {
			Files.setPosixFilePermissions(to, view.readAttributes().permissions());
		}
	}

	static void move(Path from, Path to, IfExists ifExists) throws IOException {
		if (ifExists == IfExists.REPLACE) {
			Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
			return;
		}
		try {
			Files.move(from, to);
		}
		catch (FileAlreadyExistsException ex) {
			throw ResourceExistsException.notOverwritten(to);
		}
	}

	/**
	 * A local file, by its real path, and the remote path that it goes to.
	 */
	record UploadSource(Path path, long size, String target) {
	}

}
