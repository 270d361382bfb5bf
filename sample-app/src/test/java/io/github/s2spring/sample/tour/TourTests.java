package io.github.s2spring.sample.tour;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

import io.github.s2spring.test.AutoConfigureSingleStore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

@SpringBootTest
@AutoConfigureSingleStore
class TourTests {

	@TempDir
	private static Path root;

	@DynamicPropertySource
	static void localRoot(DynamicPropertyRegistry properties) {
		properties.add("singlestoredb.fusion.local-root", root::toString);
	}

	@Test
	void makesNothingOnceItIsClosed(@Autowired Tour tour, @Autowired JdbcTemplate jdbc) throws Exception {
		FutureTask<List<String>> filesAtClose = new FutureTask<>(() -> {
			tour.close();
			return files();
		});
		PrintWriter out = new PrintWriter(new StringWriter() {

			@Override
			public void write(String text, int offset, int length) {
				if (text.startsWith("A Fusion command runs in the application")) {
					runUntilDoneOrWaiting(filesAtClose);
				}
			}

		});
		assertThatIllegalStateException().isThrownBy(() -> tour.run(root, out)).withMessageContaining("stopped");
		assertThat(filesAtClose.get()).containsExactly("reports").isEqualTo(files());
		assertThat(jdbc.queryForList("SHOW TABLES")).isEmpty();
	}

	private static List<String> files() {
		return List.of(root.toFile().list());
	}

	private static void runUntilDoneOrWaiting(FutureTask<?> task) {
		Thread thread = new Thread(task);
		thread.start();
		await().atMost(Duration.ofMinutes(1)).until(() -> task.isDone() || thread.getState() == Thread.State.WAITING);
	}

}
