package io.github.s2spring.integration;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionContexts;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Stalls each kind of I/O at its far end, and asks the JVM which monitors the caller
 * holds. Any would pin a virtual thread before Java 24.
 */
class MonitorTests {

	private static final Duration PATIENCE = Duration.ofMinutes(1);

	private static final String STALL = "SELECT GET_LOCK(DATABASE(), 600)";

	private static final TestHandler STALLING = TestHandler.of("STALL;", (params, context) -> {
		try (Statement statement = context.connection().createStatement()) {
			statement.execute(STALL);
		}
		return null;
	});

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose("shutdownNow")
	private final ExecutorService caller = Executors.newSingleThreadExecutor();

	private final ApplicationContextRunner runner = FusionContexts.on(this.database.url())
		.withBean(SQLHandler.class, () -> STALLING)
		.withPropertyValues("spring.datasource.hikari.maximum-pool-size=1");

	@ParameterizedTest
	@ValueSource(strings = { STALL, "STALL" })
	void noneWhileTheServerWorks(String sql) {
		this.runner.run((context) -> assertThat(monitorsOfStalled(context, sql)).isEmpty());
	}

	@Test
	void noneWhileTheDataApiWorks() {
		try (DataApiEmulator api = DataApiEmulator.start(this.database)) {
			FusionContexts.on(api.url()).run((context) -> assertThat(monitorsOfStalled(context, STALL)).isEmpty());
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "SELECT 1", "STALL" })
	void noneWhileThePoolIsExhausted(String sql) {
		this.runner.run((context) -> {
			try (Connection only = context.getBean(DataSource.class).getConnection()) {
				only.createStatement().execute("SELECT 1");
				HikariDataSource pool = context.getBean(HikariDataSource.class);
				assertThat(monitorsOf(executing(context, sql),
						() -> pool.getHikariPoolMXBean().getThreadsAwaitingConnection() == 1))
					.isEmpty();
			}
		});
	}

	@Test
	void noneWhileTheManagementApiIsSilent() throws Exception {
		try (SilentServer api = new SilentServer()) {
			this.runner
				.withConfiguration(AutoConfigurations.of(ManagementClientAutoConfiguration.class,
						BuiltInCommandsAutoConfiguration.class))
				.withPropertyValues("singlestoredb.management.base-url=http://" + api.address(),
						"singlestoredb.management.token=token")
				.run((context) -> assertThat(monitorsOf(executing(context, "SHOW CLUSTERS"), api::hasRequest))
					.isEmpty());
		}
	}

	@Test
	void onlyHikarisOwnWhileThePoolStarts() throws Exception {
		try (SilentServer server = new SilentServer()) {
			FusionContexts.on("root@" + server.address() + "/none").run((context) -> {
				List<String> owners = monitorsOf(executing(context, "SELECT 1"), server::hasClient);
				server.close();
				assertThat(owners).containsExactly(HikariDataSource.class.getName());
			});
		}
	}

	private List<String> monitorsOfStalled(ApplicationContext context, String sql) throws Exception {
		try (Connection blocker = this.database.dataSource().getConnection()) {
			blocker.createStatement().execute(STALL);
			return monitorsOf(executing(context, sql), this::isStalled);
		}
	}

	private boolean isStalled() {
		return new JdbcTemplate(this.database.dataSource()).queryForObject(
				"SELECT COUNT(*) FROM information_schema.processlist WHERE db = DATABASE() AND state = 'User lock'",
				Integer.class) == 1;
	}

	private static Runnable executing(ApplicationContext context, String sql) {
		JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
		return () -> jdbc.execute(sql);
	}

	/**
	 * The classes whose code took a monitor that the call holds once it has stalled.
	 */
	private List<String> monitorsOf(Runnable call, Callable<Boolean> stalled) throws Exception {
		long[] thread = { this.caller.submit(() -> Thread.currentThread().getId()).get() };
		Future<?> running = this.caller.submit(call);
		await().atMost(PATIENCE).until(stalled);
		ThreadInfo waiting = await().atMost(PATIENCE)
			.until(() -> ManagementFactory.getThreadMXBean().getThreadInfo(thread, true, false)[0],
					MonitorTests::isWaiting);
		assertThat(running).isNotDone();
		return Stream.of(waiting.getLockedMonitors())
			.map(MonitorInfo::getLockedStackFrame)
			.map(StackTraceElement::getClassName)
			.toList();
	}

	private static boolean isWaiting(ThreadInfo thread) {
		StackTraceElement top = thread.getStackTrace()[0];
		return top.isNativeMethod()
				&& (top.getClassName().startsWith("sun.nio.ch.") || top.getMethodName().equals("park"));
	}

	/**
	 * Accepts one connection, and says nothing.
	 */
	private static final class SilentServer implements AutoCloseable {

		private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));

		private final FutureTask<Socket> client = new FutureTask<>(this.listener::accept);

		SilentServer() throws IOException {
			new Thread(this.client).start();
		}

		String address() {
			return "127.0.0.1:" + this.listener.getLocalPort();
		}

		boolean hasClient() {
			return this.client.isDone();
		}

		boolean hasRequest() throws Exception {
			return hasClient() && this.client.get().getInputStream().available() > 0;
		}

		@Override
		public void close() throws Exception {
			boolean accepted = hasClient();
			this.listener.close();
			if (accepted) {
				this.client.get().close();
			}
		}

	}

}
