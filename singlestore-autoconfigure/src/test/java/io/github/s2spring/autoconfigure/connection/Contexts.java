package io.github.s2spring.autoconfigure.connection;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.EnvironmentVariables;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What the connection tests share.
 */
final class Contexts {

	static final String CIPHER = "SELECT variable_value FROM information_schema.session_status WHERE variable_name = 'Ssl_cipher'";

	private Contexts() {
	}

	static ApplicationContextRunner runner() {
		return new ApplicationContextRunner().withInitializer(EnvironmentVariables.of())
			.withConfiguration(AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class,
					SslAutoConfiguration.class, DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class,
					JdbcClientAutoConfiguration.class, DataSourceTransactionManagerAutoConfiguration.class,
					TransactionAutoConfiguration.class))
			.withPropertyValues("spring.datasource.hikari.maximum-pool-size=1");
	}

	static ApplicationContextRunner runner(TestDatabase database, int port, String driver) {
		return runner().withPropertyValues("singlestoredb.host=127.0.0.1", "singlestoredb.port=" + port,
				"singlestoredb.driver=" + driver, "singlestoredb.user=" + database.user(),
				"singlestoredb.password=" + database.password(), "singlestoredb.database=" + database.name());
	}

	/**
	 * Adds {@code singlestoredb.*} properties, given without the prefix.
	 */
	static ApplicationContextRunner with(ApplicationContextRunner runner, String... options) {
		return runner
			.withPropertyValues(Stream.of(options).map((option) -> "singlestoredb." + option).toArray(String[]::new));
	}

	static String query(ApplicationContext context, String sql) {
		return context.getBean(JdbcTemplate.class).queryForObject(sql, String.class);
	}

	/**
	 * Returns the query for an attribute that the connection gave when it signed in.
	 */
	static String attribute(String name) {
		return "SELECT attribute_value FROM information_schema.LMV_CONNECTION_ATTRIBUTES"
				+ " WHERE connection_id = CONNECTION_ID() AND attribute_name = '" + name + "'";
	}

	static HikariDataSource pool(ApplicationContext context) {
		return DataSourceUnwrapper.unwrap(context.getBean("dataSource", DataSource.class), HikariDataSource.class);
	}

	static void assertRefused(ApplicationContextRunner runner, String property, String text) {
		runner.run((context) -> assertThat(trace(context.getStartupFailure()))
			.contains("Invalid setting '" + property + "'", text));
	}

	static String trace(Throwable failure) {
		assertThat(failure).as("failure").isNotNull();
		StringWriter trace = new StringWriter();
		failure.printStackTrace(new PrintWriter(trace));
		return trace.toString();
	}

}
