package io.github.s2spring.management;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assumptions.assumeThat;

/**
 * Names and values reach the service as they are, or are refused before any change.
 */
class UnchangedNameTests extends EmulatedApi {

	private static final String HALF = "s3cr3t\uD83D";

	@TempDir
	Path directory;

	@Test
	void halfACharacterIsRefusedWithoutBeingRepeated() {
		FileSpace files = this.client.sharedFiles();
		files.write("s3cr3t?", bytes("kept"), IfExists.FAIL);
		List<Runnable> uses = List.of(() -> files.write(HALF, bytes("other"), IfExists.REPLACE),
				() -> files.read(HALF, DataSize.ofBytes(9)), () -> files.delete(HALF),
				() -> files.rename("s3cr3t?", HALF), () -> files.uploadFolder(this.directory, HALF, IfExists.REPLACE),
				() -> this.client.secrets().getByName(HALF), () -> this.client.clusters().delete(HALF),
				() -> this.client.inferenceModels().stop(HALF),
				() -> this.client.mutate().organization(HALF).build().organization(),
				() -> this.client.workspaceGroups().create(NewWorkspaceGroup.named("a").adminPassword(HALF)),
				() -> this.client.jobs().create(NewJob.once("a.ipynb").parameter("a", HALF + "b")),
				() -> this.client.clusters().exports("c").createIdentity(Map.of(HALF, 1), Map.of()));
		assertThat(uses).allSatisfy((use) -> assertThatIllegalArgumentException().isThrownBy(use::run)
			.withMessageContaining("half of a character")
			.withMessageNotContaining("s3cr3t"));
		assertThat(files.read("s3cr3t?", DataSize.ofBytes(9))).isEqualTo(bytes("kept"));
	}

	@Test
	@EnabledOnOs(OS.LINUX)
	void localNamesThatAreNotTextAreRefused() throws IOException {
		Files.createFile(this.directory.resolve("a"));
		// Only a URI can spell such a name
		Files.createFile(Path.of(URI.create(this.directory.toUri() + "b%E9")));
		assumeThat(System.getProperty("sun.jnu.encoding")).doesNotContain("8859");
		assertThatExceptionOfType(ManagementException.class)
			.isThrownBy(() -> this.client.modelFiles().uploadFolder(this.directory, "m", IfExists.REPLACE))
			.withMessageContaining("file name encoding");
		assertThat(this.api.requests()).isEmpty();
	}

	@Test
	void namesThatDifferInCaseBothArriveOrNeitherDoes() throws IOException {
		FileSpace files = this.client.modelFiles();
		files.write("m/a", bytes("lower"), IfExists.FAIL);
		files.write("m/A", bytes("upper"), IfExists.FAIL);
		Path marker = Files.createFile(this.directory.resolve("marker"));
		Path target = this.directory.resolve("m");
		Throwable failure = catchThrowable(() -> files.downloadFolder("m", target, IfExists.REPLACE));
		if (Files.exists(this.directory.resolve("MARKER"))) {
			assertThat(failure).hasMessageContaining("one name on this file system");
			assertThat(this.directory.toFile().listFiles()).containsOnly(marker.toFile());
		}
		else {
			assertThat(target.resolve("a")).hasContent("lower");
			assertThat(target.resolve("A")).hasContent("upper");
			assertThat(this.directory.toFile().listFiles()).containsOnly(marker.toFile(), target.toFile());
		}
	}

	@Test
	void masksAreNotMaskedAgain() {
		try (StubManagementApi stub = new StubManagementApi()) {
			stub.answer(StubManagementApi.reply(400, "bad: *"));
			Exports exports = stub.builder().build().clusters().exports("c");
			assertThatExceptionOfType(ManagementException.class)
				.isThrownBy(() -> exports.createIdentity(Map.of("a", "*", "b", "*"), Map.of()))
				.withMessageEndingWith("bad: ******");
		}
	}

}
