package io.github.s2spring.autoconfigure.fusion;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcClientAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.autoconfigure.connection.SingleStoreConnectionAutoConfiguration;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.fusion.TestHandler;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Contexts with Boot's JDBC support and Fusion on.
 */
public final class FusionContexts {

	/**
	 * Nothing listens here.
	 */
	public static final String NO_DATABASE = "root@127.0.0.1:1/none";

	private FusionContexts() {
	}

	public static ApplicationContextRunner on(String url) {
		return new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(SingleStoreConnectionAutoConfiguration.class,
					FusionAutoConfiguration.class, FusionOperationsAutoConfiguration.class,
					FusionRefreshAutoConfiguration.class, DataSourceAutoConfiguration.class,
					JdbcTemplateAutoConfiguration.class, JdbcClientAutoConfiguration.class,
					DataSourceTransactionManagerAutoConfiguration.class, TransactionAutoConfiguration.class))
			.withPropertyValues("singlestoredb.url=" + url, "singlestoredb.fusion.enabled=true");
	}

	/**
	 * As {@link #on}, with {@link TestHandler#ECHO} as a bean.
	 */
	public static ApplicationContextRunner withEcho(String url) {
		return on(url).withBean("echo", SQLHandler.class, () -> TestHandler.ECHO);
	}

	public static String query(ApplicationContext context, String sql, Object... values) {
		return context.getBean(JdbcTemplate.class).queryForObject(sql, String.class, values);
	}

	/**
	 * Checks that the context runs both a command and ordinary SQL.
	 */
	public static void assertRunsBoth(ApplicationContext context) {
		assertThat(query(context, "ECHO TEXT ?", "fusion")).isEqualTo("fusion");
		assertThat(query(context, "SELECT CONCAT(?, '')", "server")).isEqualTo("server");
	}

}
