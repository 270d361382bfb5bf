package io.github.s2spring.fusion;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class FencesTests {

	private static final SQLHandler[] HANDLERS = { TestHandler.of("SHOW THINGS;").onlyReading(),
			TestHandler.of("DROP THING <file-type>;"), TestHandler.of("DROPLET;") };

	private static final SQLHandler RESOLVE = TestHandler.of("RESOLVE path;\npath = '<path>'",
			(params, context) -> TestHandler.column(context.localPath(params.string("path")).toString()));

	@TempDir
	Path directory;

	@Test
	void readOnlyAdmitsOnlyDeclaredReaders() throws SQLException {
		FusionRegistry registry = FusionRegistry.builder().readOnly(true).build(HANDLERS);
		registry.execute("SHOW THINGS");
		assertRefused(registry, "singlestoredb.fusion.read-only", "DROP THING FILE");
		assertThat(registry.commands()).filteredOn(registry::isFenced)
			.extracting(FusionCommand::key)
			.containsExactly("DROP THING", "DROPLET");
	}

	@Test
	void denyWinsAndPrefixesAreWholeWords() throws SQLException {
		FusionRegistry registry = FusionRegistry.builder()
			.allow(List.of("drop", "droplet"))
			.deny(List.of(" Drop "))
			.build(HANDLERS);
		registry.execute("DROPLET");
		assertRefused(registry, "singlestoredb.fusion.deny", "/* x */ drop/**/thing file");
		assertRefused(registry, "singlestoredb.fusion.allow", "SHOW THINGS");
	}

	@Test
	void prefixMayBeLongerThanTheKey() throws SQLException {
		FusionRegistry registry = FusionRegistry.builder().deny(List.of("DROP THING FOLDER")).build(HANDLERS);
		registry.execute("DROP THING FILE");
		assertRefused(registry, "deny", "DROP THING FOLDER");
	}

	@ParameterizedTest
	@ValueSource(strings = { "DROP*", "", "DROP, CREATE" })
	void prefixThatCouldNeverMatchIsRefused(String prefix) {
		assertThatIllegalArgumentException().isThrownBy(() -> FusionRegistry.builder().deny(List.of(prefix)).build())
			.withMessageContaining("singlestoredb.fusion.deny");
	}

	@Test
	void localFilesAreRefusedWithoutARoot() {
		assertRefused(FusionRegistry.of(RESOLVE), "Set singlestoredb.fusion.local-root", "RESOLVE x");
	}

	@Test
	void pathsResolveInsideTheRoot() throws Exception {
		Path root = Files.createDirectory(this.directory.resolve("root"));
		FusionRegistry registry = FusionRegistry.builder().localRoot(root).build(RESOLVE);
		for (String path : List.of("new/file", "a/../new/file", root.resolve("new/file").toString())) {
			assertThat(registry.execute("RESOLVE ?", path).rows())
				.containsExactly(List.of(root.resolve("new/file").toString()));
		}
		for (String path : List.of("..", "../root2/x", "a/../../x", this.directory.toString())) {
			assertRefused(registry, "leads out of", "RESOLVE ?", path);
		}
	}

	@Test
	void aPathLongerThanAnySystemAllowsIsRefused() {
		FusionRegistry registry = FusionRegistry.builder().localRoot(this.directory).build(RESOLVE);
		assertThatExceptionOfType(SQLDataException.class)
			.isThrownBy(() -> registry.execute("RESOLVE ?", "a/".repeat(2049)))
			.withMessageContaining("at most 4096");
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void symbolicLinksCannotLeaveTheRoot() throws Exception {
		Path root = Files.createDirectory(this.directory.resolve("root"));
		Files.createSymbolicLink(root.resolve("out"), this.directory);
		Files.createSymbolicLink(root.resolve("dangling"), this.directory.resolve("missing"));
		Files.createSymbolicLink(root.resolve("in"), Files.createDirectory(root.resolve("inner")));
		Path linkToRoot = Files.createSymbolicLink(this.directory.resolve("link"), root);
		FusionRegistry registry = FusionRegistry.builder().localRoot(linkToRoot).build(RESOLVE);
		assertThat(registry.execute("RESOLVE 'in/x'").rows()).hasSize(1);
		for (String path : List.of("out", "out/new/file", "dangling", "dangling/x")) {
			assertRefused(registry, "leads out of", "RESOLVE ?", path);
		}
	}

	private static void assertRefused(FusionRegistry registry, String reason, String sql, Object... values) {
		assertThatExceptionOfType(SQLInvalidAuthorizationSpecException.class)
			.isThrownBy(() -> registry.execute(sql, values))
			.withMessageContaining(reason);
	}

}
