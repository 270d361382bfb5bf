package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.scheduling.support.TaskUtils;
import org.springframework.util.FileSystemUtils;

/**
 * The temporary files that drivers read key stores from. Systems clean their temporary
 * directory of old files, and drivers read these for every new connection, so one that
 * has gone is written again.
 */
public final class KeyStoreFiles implements AutoCloseable {

	private static final long WATCH_MILLIS = 250;

	private final Lock lock = new ReentrantLock();

	private final Map<Path, StoreFile> files = new ConcurrentHashMap<>();

	private @Nullable ScheduledExecutorService watch;

	public boolean inUse() {
		return !this.files.isEmpty();
	}

	/**
	 * Writes a file in a new directory that only this user can open.
	 */
	Path create(String name, byte[] content) throws IOException {
		this.lock.lock();
		try {
			Path directory = Files.createTempDirectory("singlestore-tls");
			Path file = directory.resolve(name);
			this.files.put(file, new StoreFile(content, Files.getOwner(directory)));
			write(file);
			watch();
			return file;
		}
		finally {
			this.lock.unlock();
		}
	}

	void replace(Path file, byte[] content) throws IOException {
		this.lock.lock();
		try {
			if (this.files.computeIfPresent(file, (key, old) -> new StoreFile(content, old.owner)) != null) {
				write(file);
			}
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * Writes again each file that has gone.
	 */
	public void restore() {
		this.lock.lock();
		try {
			for (Path file : this.files.keySet()) {
				ensureDirectory(file);
				if (!Files.exists(file)) {
					write(file);
				}
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException("A temporary key store for the database driver has gone and cannot be "
					+ "written again. Point java.io.tmpdir at a directory of the application's own.", ex);
		}
		finally {
			this.lock.unlock();
		}
	}

	@Override
	public void close() {
		this.lock.lock();
		try {
			if (this.watch != null) {
				this.watch.shutdownNow();
			}
			this.files.keySet().forEach((file) -> FileSystemUtils.deleteRecursively(directoryOf(file).toFile()));
			this.files.clear();
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * Checks the files regularly, since most pools and tools have no hook that runs
	 * before they connect.
	 */
	@SuppressWarnings("FutureReturnValueIgnored")
	private void watch() {
		if (this.watch == null) {
			CustomizableThreadFactory threads = new CustomizableThreadFactory("singlestore-tls-");
			threads.setDaemon(true);
			this.watch = Executors.newSingleThreadScheduledExecutor(threads);
			this.watch.scheduleWithFixedDelay(TaskUtils.decorateTaskWithErrorHandler(this::restore, null, true),
					WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
		}
	}

	private void write(Path file) throws IOException {
		ensureDirectory(file);
		Path draft = Files.createTempFile(directoryOf(file), null, null);
		Files.write(draft, Objects.requireNonNull(this.files.get(file)).content);
		Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
	}

	private void ensureDirectory(Path file) throws IOException {
		Path directory = directoryOf(file);
		if (!Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
			// A temporary directory starts with permissions for this user alone
			Files.move(Files.createTempDirectory(directoryOf(directory), null), directory);
		}
		// Another user could have created a directory of this name since it was removed
		UserPrincipal owner = Files.getOwner(directory, LinkOption.NOFOLLOW_LINKS);
		if (!owner.equals(Objects.requireNonNull(this.files.get(file)).owner)) {
			throw new IOException(directory + " now belongs to " + owner.getName());
		}
	}

	private static Path directoryOf(Path path) {
		return Objects.requireNonNull(path.toAbsolutePath().getParent());
	}

	private static final class StoreFile {

		private final byte[] content;

		private final UserPrincipal owner;

		StoreFile(byte[] content, UserPrincipal owner) {
			this.content = content;
			this.owner = owner;
		}

	}

}
