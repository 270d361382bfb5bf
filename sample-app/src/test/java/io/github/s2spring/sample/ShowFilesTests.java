package io.github.s2spring.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * A handler's unit tests need no Spring context and no database.
 */
class ShowFilesTests {

	private static final Path RESOURCES = Path.of("src/test/resources");

	@Test
	void listsTheFilesThatMatch() throws SQLException {
		FusionRegistry fusion = FusionRegistry.builder().localRoot(RESOURCES).build(new ShowFiles());
		FusionSQLResult result = fusion.execute("SHOW FILES IN DIRECTORY ? LIKE ?", "reports", "%.csv");
		assertThat(result.rows()).extracting((row) -> row.get(0)).singleElement().hasToString("cities.csv");
	}

	@Test
	void staysInTheLocalRoot() {
		FusionRegistry fusion = FusionRegistry.builder().localRoot(RESOURCES).build(new ShowFiles());
		assertThatExceptionOfType(SQLException.class).isThrownBy(() -> fusion.execute("SHOW FILES IN DIRECTORY '..'"))
			.withMessageContaining("leads out of");
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void leavesOutLinksAndFolders(@TempDir Path root) throws Exception {
		Files.createSymbolicLink(root.resolve("link"), RESOURCES.resolve("reports/notes.txt").toAbsolutePath());
		Files.createDirectory(root.resolve("folder"));
		FusionRegistry fusion = FusionRegistry.builder().localRoot(root).build(new ShowFiles());
		assertThat(fusion.execute("SHOW FILES IN DIRECTORY '.'").rows()).isEmpty();
	}

}
