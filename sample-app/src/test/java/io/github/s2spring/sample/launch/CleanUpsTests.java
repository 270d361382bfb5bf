package io.github.s2spring.sample.launch;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

class CleanUpsTests {

	private final CleanUps cleanUps = new CleanUps();

	private final List<String> events = new CopyOnWriteArrayList<>();

	private final Thread shutdownHook = new Thread(() -> {
		this.cleanUps.close();
		this.events.add("halt");
	});

	@Test
	void exitWaitsForTheCleanUpThatAnotherThreadIsRunning() throws InterruptedException {
		this.cleanUps.start(() -> "directory", (name) -> {
			pressCtrlC();
			this.events.add(name);
		});
		this.cleanUps.start(() -> "server", this.events::add);
		this.cleanUps.close();
		this.shutdownHook.join();
		assertThat(this.events).containsExactly("server", "directory", "halt");
	}

	@Test
	void exitCleansUpWhatIsStillStarting() throws InterruptedException {
		this.cleanUps.start(() -> {
			pressCtrlC();
			return "server";
		}, this.events::add);
		this.shutdownHook.join();
		assertThat(this.events).containsExactly("server", "halt");
	}

	@Test
	void startsNothingAfterTheExit() {
		this.cleanUps.close();
		assertThatIllegalStateException().isThrownBy(() -> this.cleanUps.start(() -> this.events.add("start"), null));
		assertThat(this.events).isEmpty();
	}

	private void pressCtrlC() {
		this.shutdownHook.start();
		await().atMost(Duration.ofMinutes(1))
			.until(() -> !this.shutdownHook.isAlive() || this.shutdownHook.getState() == Thread.State.WAITING);
	}

}
