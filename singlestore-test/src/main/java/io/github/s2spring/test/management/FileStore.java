package io.github.s2spring.test.management;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

import org.springframework.util.FileSystemUtils;

import io.github.s2spring.test.management.Deployment.Kind;

/**
 * All stages and file spaces, with their content on disk, and the links to download it.
 */
final class FileStore implements AutoCloseable {

	static final String DOWNLOAD_PATH = "/download/";

	/** Like a real signature, it does not survive being decoded or encoded again. */
	private static final String SIGNATURE = "signature=a%2Bb%2Fc%3D";

	private static final Set<String> SPACES = Set.of("personal", "shared", "models");

	private final Map<String, FileTree> trees = new HashMap<>();

	private final Map<String, FileTree.Entry> links = new HashMap<>();

	private final Path directory = Path.of(System.getProperty("java.io.tmpdir"),
			"singlestore-emulator-" + Json.newId());

	private final Deployments deployments;

	private final String downloadUrl;

	FileStore(Deployments deployments, String downloadUrl) {
		this.deployments = deployments;
		this.downloadUrl = downloadUrl;
	}

	/**
	 * Return a file space by its name, or the stage of a deployment by its ID.
	 */
	FileTree tree(String space) {
		return this.trees.computeIfAbsent(SPACES.contains(space) ? space : stageOwner(space), (key) -> new FileTree());
	}

	/**
	 * Create an empty file to fill and then {@link #keep}. Safe without the model's lock.
	 */
	Path newFile() {
		try {
			return Files.createTempFile(Files.createDirectories(this.directory), null, null);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	void keep(FileTree tree, String path, Path file) {
		Refusal.require(!FileTree.isFolder(path), "a file's path must not end in a slash");
		tree.makeRoom(path);
		try {
			Path kept = Files.move(file, this.directory.resolve(Json.newId()));
			tree.putFile(path, new FileTree.Entry(kept, Files.size(kept), Json.now()));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	void write(String space, String path, byte[] content) {
		try {
			keep(tree(space), FileTree.checked(path), Files.write(newFile(), content));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	Optional<byte[]> read(String space, String path) {
		Path file = tree(space).find(path).map(FileTree.Entry::content).orElse(null);
		try {
			return (file != null) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	Reply redirectTo(FileTree.Entry file) {
		String path = DOWNLOAD_PATH + Json.newId();
		this.links.put(path, file);
		return Reply.text(307, "", Map.of("Location", this.downloadUrl + path + "?" + SIGNATURE));
	}

	Reply download(RecordedRequest request) {
		Refusal.require(request.headers().firstValue("Authorization").isEmpty(), "a download must not carry the token");
		if (!request.method().equals("GET") || !SIGNATURE.equals(request.uri().getRawQuery())) {
			throw new Refusal(403, "the signature does not match");
		}
		FileTree.Entry file = this.links.get(request.path());
		if (file == null || file.content() == null || !Files.exists(file.content())) {
			throw Refusal.notFound("file");
		}
		return Reply.file(file.content(), file.size());
	}

	@Override
	public void close() {
		FileSystemUtils.deleteRecursively(this.directory.toFile());
	}

	// The workspaces of a group share its stage
	private String stageOwner(String id) {
		Deployment owner = this.deployments.find(id)
			.filter((found) -> !found.is(Deployment.TERMINATED))
			.orElseThrow(() -> Refusal.notFound("stage or file space " + id));
		return (owner.kind() != Kind.STARTER) ? owner.groupId() : owner.id();
	}

}
