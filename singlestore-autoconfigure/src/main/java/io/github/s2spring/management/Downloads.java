package io.github.s2spring.management;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.unit.DataSize;

/**
 * Fetches remote content. A file appears under its name only once it is whole.
 */
final class Downloads {

	private static final int CHUNK = 256 * 1024;

	/** The content is held twice for a moment, and the application needs room too. */
	private static final int HEAP_PER_BYTE = 3;

	private final RemoteTree tree;

	Downloads(RemoteTree tree) {
		this.tree = tree;
	}

	byte[] bytes(String path, DataSize maxSize) {
		MemoryLimit limit = new MemoryLimit(maxSize, HEAP_PER_BYTE);
		long size = this.tree.requireFile(path).size();
		ProgressReporter reporter = reporter(path, size);
		LongConsumer progress = reporter.newFile();
		Supplier<ManagementException> tooLarge = () -> new ManagementException("The remote file '" + path
				+ "' is larger than " + limit + " for reading into memory. Download it to a local file instead");
		if (size > limit.bytes()) {
			throw tooLarge.get();
		}
		progress.accept(0);
		ApiCall call = this.tree.call(HttpMethod.GET, path);
		byte[] bytes = call
			.read((response) -> Optional.ofNullable(limit.read(response, call.deadline)).orElseThrow(tooLarge));
		progress.accept(bytes.length);
		reporter.finish();
		return bytes;
	}

	void stream(String path, OutputStream target) {
		ProgressReporter reporter = reporter(path, this.tree.requireFile(path).size());
		LongConsumer progress = reporter.newFile();
		AtomicBoolean started = new AtomicBoolean();
		this.tree.call(HttpMethod.GET, path).read((response) -> {
			if (started.getAndSet(true)) {
				throw new ManagementException(
						"The download of '" + path + "' broke off, and a stream cannot start over");
			}
			// Not through a channel, which would close the stream on an interrupt
			return copy(response, target, progress);
		});
		reporter.finish();
	}

	void file(String path, Path target, IfExists ifExists) {
		LocalTransferFiles.checkTarget(target, ifExists);
		ProgressReporter reporter = reporter(path, this.tree.requireFile(path).size());
		fetch(path, target, ifExists, reporter.newFile());
		reporter.finish();
	}

	void folder(String folder, Path directory, IfExists ifExists) {
		if (ifExists == IfExists.FAIL && Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
			throw ResourceExistsException.notOverwritten(directory);
		}
		List<FileEntry> entries = this.tree.walk(folder);
		entries.forEach((entry) -> LocalTransferFiles.targetIn(directory, entry));
		LocalTransferFiles.checkNameCollisions(directory, entries);
		LocalTransferFiles.createDirectories(directory);
		entries.stream()
			.filter(FileEntry::isFolder)
			.forEach((entry) -> LocalTransferFiles.createDirectories(LocalTransferFiles.targetIn(directory, entry)));
		List<FileEntry> files = entries.stream().filter((entry) -> !entry.isFolder()).toList();
		ProgressReporter reporter = reporter(folder, files.stream().mapToLong(FileEntry::size).sum());
		TransferWorkers.forEach(this.tree.api, "downloading /" + folder, files, (file) -> fetch(file.path(),
				LocalTransferFiles.targetIn(directory, file), ifExists, reporter.newFile()));
		reporter.finish();
	}

	private void fetch(String path, Path target, IfExists ifExists, LongConsumer progress) {
		Path partial = target.resolveSibling("." + UUID.randomUUID() + ".part");
		try {
			try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW,
					StandardOpenOption.WRITE)) {
				LocalTransferFiles.copyPermissions(target, partial);
				this.tree.call(HttpMethod.GET, path)
					.read((response) -> copy(response, Channels.newOutputStream(channel.truncate(0)), progress));
			}
			LocalTransferFiles.move(partial, target, ifExists);
		}
		catch (IOException ex) {
			throw ManagementException.local("writing", target, ex);
		}
		finally {
			partial.toFile().delete();
		}
	}

	private static long copy(ClientHttpResponse response, OutputStream target, LongConsumer progress)
			throws IOException {
		long length = response.getHeaders().getContentLength();
		byte[] buffer = new byte[(length >= 0 && length < CHUNK) ? (int) length + 1 : CHUNK];
		InputStream body = response.getBody();
		long position = 0;
		for (int count = body.read(buffer); count != -1; count = body.read(buffer)) {
			write(buffer, count, target);
			position += count;
			progress.accept(position);
		}
		return position;
	}

	/**
	 * Write to the target. A failure is thrown unchecked, because an {@link IOException}
	 * would be taken for a network fault and retried.
	 */
	private static void write(byte[] buffer, int count, OutputStream target) {
		// A stream on a channel closes itself if an interrupted thread writes to it
		if (Thread.currentThread().isInterrupted()) {
			throw ManagementException.interrupted("downloading");
		}
		try {
			target.write(buffer, 0, count);
		}
		catch (IOException ex) {
			throw Thread.currentThread().isInterrupted() ? ManagementException.interrupted("downloading")
					: new ManagementException("Failed writing the download: " + ex, 0, ex);
		}
	}

	private ProgressReporter reporter(String path, long size) {
		return new ProgressReporter(this.tree.api.listener(), "Downloading " + path, (size > 0) ? size : -1);
	}

}
