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

import io.github.s2spring.test.management.EmulatedDeployment.Kind;

/**
 * All stages and file spaces, with their content on disk, and the links to download it.
 */
final class FileStore implements AutoCloseable {

	static final String DOWNLOAD_PATH = "/download/";

	/**
	 * The query of a download link. Like a real signature, it no longer matches if a
	 * client decodes or encodes it again.
	 */
	private static final String SIGNATURE = "signature=a%2Bb%2Fc%3D";

	private static final Set<String> SPACES = Set.of("personal", "shared", "models");

	private final Map<String, FileTree> trees = new HashMap<>();

	private final Map<String, FileTree.Entry> links = new HashMap<>();

	private final Path directory = Path.of(System.getProperty("java.io.tmpdir"),
			"singlestore-emulator-" + JsonNodes.newId());

	private final EmulatedDeployments deployments;

	private final String downloadUrl;

	FileStore(EmulatedDeployments deployments, String downloadUrl) {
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
	 * Create an empty file to fill and then {@link #keep}. This may be called without the
	 * lock on the emulator's state.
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
		RequestRefusal.require(!FileTree.isFolder(path), "a file's path must not end in a slash");
		tree.makeRoom(path);
		try {
			Path kept = Files.move(file, this.directory.resolve(JsonNodes.newId()));
			tree.putFile(path, new FileTree.Entry(kept, Files.size(kept), JsonNodes.now()));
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

	EmulatorReply redirectTo(FileTree.Entry file) {
		String path = DOWNLOAD_PATH + JsonNodes.newId();
		this.links.put(path, file);
		return EmulatorReply.text(307, "", Map.of("Location", this.downloadUrl + path + "?" + SIGNATURE));
	}

	EmulatorReply download(RecordedRequest request) {
		RequestRefusal.require(request.headers().firstValue("Authorization").isEmpty(),
				"a download must not carry the token");
		if (!request.method().equals("GET") || !SIGNATURE.equals(request.uri().getRawQuery())) {
			throw new RequestRefusal(403, "the signature does not match");
		}
		FileTree.Entry file = this.links.get(request.path());
		if (file == null || file.content() == null || !Files.exists(file.content())) {
			throw RequestRefusal.notFound("file");
		}
		return EmulatorReply.file(file.content(), file.size());
	}

	@Override
	public void close() {
		FileSystemUtils.deleteRecursively(this.directory.toFile());
	}

	// The workspaces of a group share its stage
	private String stageOwner(String id) {
		EmulatedDeployment owner = this.deployments.find(id)
			.filter((found) -> !found.is(EmulatedDeployment.TERMINATED))
			.orElseThrow(() -> RequestRefusal.notFound("stage or file space " + id));
		return (owner.kind() != Kind.STARTER) ? owner.groupId() : owner.id();
	}

}
