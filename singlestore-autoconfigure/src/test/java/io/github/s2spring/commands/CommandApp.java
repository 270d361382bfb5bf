package io.github.s2spring.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.Configurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.fusion.FusionProgressListener;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.test.management.ManagementApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * A Spring context with Fusion on, whose database is down unless a test gives it one.
 */
final class CommandApp implements AutoCloseable {

	private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

	/** Bound and not listening, so the port stays closed. */
	private final Socket noDatabase = new Socket();

	/**
	 * Starts the context.
	 * @param settings properties, and variables where they start with SINGLESTOREDB_
	 */
	CommandApp(String baseUrl, String token, String... settings) {
		try {
			this.noDatabase.bind(new InetSocketAddress("127.0.0.1", 0));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		Map<Boolean, List<String>> byKind = Stream.of(settings)
			.collect(Collectors.partitioningBy((setting) -> setting.startsWith("SINGLESTOREDB_")));
		TestPropertyValues
			.of("singlestoredb.fusion.enabled=true", "singlestoredb.fusion.enable-hidden=true",
					"singlestoredb.url=app:secret@127.0.0.1:" + closedPort(),
					"singlestoredb.management.base-url=" + baseUrl, "singlestoredb.management.token=" + token,
					"singlestoredb.management.poll-interval=10ms", "singlestoredb.management.retry-backoff=1ms")
			.and(byKind.get(false))
			.applyTo(this.context);
		EnvironmentVariables.of(byKind.get(true).toArray(String[]::new)).initialize(this.context);
		this.context.register(Configurations.getClasses(autoConfigurations()));
		this.context.refresh();
	}

	CommandApp(ManagementApiEmulator api, String... settings) {
		this(api.baseUrl(), api.token(), settings);
	}

	private static AutoConfigurations autoConfigurations() {
		return AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class, DataSourceAutoConfiguration.class,
				JdbcTemplateAutoConfiguration.class, FusionAutoConfiguration.class,
				ManagementClientAutoConfiguration.class, BuiltInCommandsAutoConfiguration.class);
	}

	int closedPort() {
		return this.noDatabase.getLocalPort();
	}

	JdbcTemplate jdbc() {
		return this.context.getBean(JdbcTemplate.class);
	}

	FusionRegistry registry() {
		return this.context.getBean(FusionRegistry.class);
	}

	void listen(FusionProgressListener listener) {
		this.context.getBeanFactory().registerSingleton("listener", listener);
	}

	void execute(String sql, Object... values) {
		jdbc().update(sql, values);
	}

	List<Map<String, Object>> rows(String sql, Object... values) {
		return jdbc().queryForList(sql, values);
	}

	Map<String, Object> row(String sql, Object... values) {
		return jdbc().queryForMap(sql, values);
	}

	List<Object> column(String name, String sql, Object... values) {
		return rows(sql, values).stream().map((row) -> row.get(name)).toList();
	}

	/**
	 * Runs a statement that must fail, and returns our exception inside Spring's.
	 */
	SQLException failure(Class<? extends DataAccessException> type, String sql, Object... values) {
		DataAccessException failure = catchThrowableOfType(DataAccessException.class, () -> execute(sql, values));
		assertThat(failure).as(sql).isExactlyInstanceOf(type);
		return (SQLException) failure.getCause();
	}

	/**
	 * Asserts that a statement is refused as bad data, with the text in its message.
	 */
	void refuses(String sql, String text) {
		assertThat(failure(DataIntegrityViolationException.class, sql).getMessage()).contains(text);
	}

	@Override
	public void close() throws IOException {
		this.context.close();
		this.noDatabase.close();
	}

}
