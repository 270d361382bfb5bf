package io.github.s2spring.benchmark;

import java.util.List;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;

import io.github.s2spring.autoconfigure.commands.BuiltInCommandsAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.autoconfigure.fusion.FusionOperationsAutoConfiguration;
import io.github.s2spring.autoconfigure.management.ManagementClientAutoConfiguration;
import io.github.s2spring.fusion.FusionRegistry;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.TestHandler;

/**
 * What the benchmarks run on.
 */
final class BenchmarkApplications {

	private BenchmarkApplications() {
	}

	/**
	 * The registry of an application with every built-in command, and {@code PING}.
	 */
	static FusionRegistry registry() {
		FusionRegistry registry = new SpringApplicationBuilder(AllCommands.class).web(WebApplicationType.NONE)
			.properties("singlestoredb.fusion.enabled=true", "singlestoredb.fusion.enable-hidden=true",
					"singlestoredb.management.base-url=http://127.0.0.1:1", "spring.main.banner-mode=off",
					"logging.level.root=warn")
			.run()
			.getBean(FusionRegistry.class);
		registry
			.register(TestHandler.of("PING;", (params, context) -> FusionSQLResult.of(Pong.class, List.of(new Pong(1))))
				.onlyReading());
		return registry;
	}

	static HikariDataSource pool(String url, String user, String password) {
		HikariDataSource pool = new HikariDataSource();
		pool.setJdbcUrl(url);
		pool.setUsername(user);
		pool.setPassword(password);
		pool.setMaximumPoolSize(2);
		return pool;
	}

	record Pong(long value) {
	}

	@ImportAutoConfiguration({ FusionAutoConfiguration.class, FusionOperationsAutoConfiguration.class,
			ManagementClientAutoConfiguration.class, BuiltInCommandsAutoConfiguration.class })
	static class AllCommands {

	}

}
