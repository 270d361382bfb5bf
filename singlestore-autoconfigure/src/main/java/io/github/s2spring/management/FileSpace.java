package io.github.s2spring.management;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

import org.springframework.http.HttpMethod;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.entry;

/**
 * A tree of remote files: a deployment's stage, or the personal, shared or model space.
 * <p>
 * Paths start at the root. A leading slash is optional, a {@code ..} segment is refused,
 * and every other character is literal. Transfers stream, so their size is not limited by
 * the heap.
 */
public final class FileSpace {

	private final RemoteTree tree;

	private final boolean stage;

	private FileSpace(RemoteTree tree, boolean stage) {
		this.tree = tree;
		this.stage = stage;
	}

	static FileSpace named(ApiContext api, String name) {
		return new FileSpace(new RemoteTree(api, api.versioned("/files/fs/" + name + "/"), null), false);
	}

	static FileSpace groupStage(ApiContext api, String id) {
		return new FileSpace(new RemoteTree(api, "/v1/stage/{id}/fs/", id), true);
	}

	static FileSpace clusterStage(ApiContext api, String id) {
		return new FileSpace(new RemoteTree(api, "/v2/clusters/{id}/stage/fs/", id), true);
	}

	/**
	 * List one level of a folder, in the service's order.
	 */
	public List<FileEntry> list(String folder) {
		return this.tree.list(RemotePaths.folder(folder));
	}

	/**
	 * List everything below a folder, each folder before its content.
	 */
	public List<FileEntry> listRecursively(String folder) {
		return this.tree.walk(RemotePaths.folder(folder));
	}

	/**
	 * Describe a file or folder. A trailing slash asks for a folder only.
	 */
	public Optional<FileEntry> find(String path) {
		return this.tree.find(RemotePaths.normalize(path));
	}

	/**
	 * Upload a file. Replacing deletes the old file first; should the upload then fail,
	 * the error says so.
	 */
	public void upload(Path source, String path, IfExists ifExists) {
		new Uploads(this.tree).file(source, RemotePaths.file(path), ifExists);
	}

	/**
	 * Upload bytes, as {@link #upload} does a file.
	 */
	public void write(String path, byte[] content, IfExists ifExists) {
		new Uploads(this.tree).bytes(content, RemotePaths.file(path), ifExists);
	}

	/**
	 * Upload every file below a directory into a folder, where other files stay.
	 * Conflicts, and symbolic links that lead out of the directory, are refused before
	 * anything is changed.
	 */
	public void uploadFolder(Path directory, String folder, IfExists ifExists) {
		new Uploads(this.tree).folder(directory, RemotePaths.folder(folder), ifExists);
	}

	/**
	 * Download a file. A failure leaves the target as it was.
	 */
	public void download(String path, Path target, IfExists ifExists) {
		new Downloads(this.tree).file(RemotePaths.file(path), target, ifExists);
	}

	/**
	 * Download a file into a stream, which is left open.
	 */
	public void download(String path, OutputStream target) {
		new Downloads(this.tree).stream(RemotePaths.file(path), target);
	}

	/**
	 * Download a file into memory, refusing one that is larger than the limit.
	 */
	public byte[] read(String path, DataSize limit) {
		return new Downloads(this.tree).bytes(RemotePaths.file(path), limit);
	}

	/**
	 * Copy a folder's content into a directory. With {@link IfExists#FAIL} the directory
	 * must not exist; otherwise files are replaced and others stay. Nothing is written
	 * outside it.
	 */
	public void downloadFolder(String folder, Path directory, IfExists ifExists) {
		new Downloads(this.tree).folder(RemotePaths.folder(folder), directory, ifExists);
	}

	/**
	 * Create a folder in a stage, leaving an existing one alone.
	 * @throws UnsupportedOperationException in the other spaces
	 */
	public void createFolder(String folder) {
		createFolder(folder, false);
	}

	/**
	 * Create an empty folder in a stage, first deleting an existing one with all in it.
	 * @throws UnsupportedOperationException in the other spaces
	 */
	public void recreateFolder(String folder) {
		createFolder(folder, true);
	}

	private void createFolder(String folder, boolean replace) {
		if (!this.stage) {
			throw new UnsupportedOperationException(
					"Only a stage can create an empty folder. Upload a file into the folder instead");
		}
		String path = RemotePaths.folderBelowRoot(folder);
		ApiCall create = this.tree.call(HttpMethod.PUT, path);
		if (this.tree.describe(path).isEmpty()) {
			create.run();
		}
		else if (replace) {
			this.tree.replace(path, create::run);
		}
	}

	/**
	 * Move a file, or a stage's folder, to a path that is free.
	 */
	public void rename(String path, String newPath) {
		FileEntry entry = find(path)
			.orElseThrow(() -> new ResourceNotFoundException("There is no remote file or folder '" + path + "'", 404));
		String from = entry.isFolder() ? RemotePaths.folderBelowRoot(path) : entry.path();
		String to = entry.isFolder() ? RemotePaths.folderBelowRoot(newPath) : RemotePaths.file(newPath);
		if (this.tree.find(StringUtils.trimTrailingCharacter(to, '/')).isPresent()) {
			throw new ResourceExistsException(
					"The remote path '" + to + "' already exists. Delete it first, or choose another name");
		}
		this.tree.call(HttpMethod.PATCH, from).body(new JsonRequestBody().set("newPath", to)).once().run();
	}

	/**
	 * Delete a file. A folder is refused.
	 */
	public void delete(String path) {
		this.tree.call(HttpMethod.DELETE, this.tree.requireFile(RemotePaths.file(path)).path()).run();
	}

	/**
	 * Delete a folder that is empty.
	 */
	public void deleteFolder(String folder) {
		String path = RemotePaths.folderBelowRoot(folder);
		if (!this.tree.list(path).isEmpty()) {
			throw new ManagementException(
					"The remote folder '" + path + "' is not empty. Delete it recursively, or empty it first");
		}
		this.tree.call(HttpMethod.DELETE, path).run();
	}

	/**
	 * Delete a folder with all in it.
	 */
	public void deleteRecursively(String folder) {
		String path = RemotePaths.folderBelowRoot(folder);
		if (this.tree.describe(path).filter(FileEntry::isFolder).isEmpty()) {
			throw new ResourceNotFoundException("There is no remote folder '/" + path + "'", 404);
		}
		this.tree.call(HttpMethod.DELETE, path).run();
	}

}
