package io.github.s2spring.autoconfigure.connection;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Set;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

import io.github.s2spring.ForwardedPort;
import io.github.s2spring.autoconfigure.connection.signin.SingleStoreTokenSource;
import io.github.s2spring.autoconfigure.fusion.FusionAutoConfiguration;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;
import io.github.s2spring.test.dataapi.DataApiEmulator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What {@code USE WORKSPACE} does to a connection, under each way of connecting.
 */
class MovedConnectionTests {

	@AutoClose
	private final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@AutoClose
	private final TestDatabase other = EmbeddedServer.shared().createDatabase();

	@BothDrivers
	void signsInWithTheCurrentTokenOverTls(String driver, @TempDir Path folder) throws Exception {
		Identity ca = Identity.authority(folder, "ca");
		Identity identity = ca.issue("server");
		try (EmbeddedServer server = EmbeddedServer.start("--ssl-cert=" + identity.certificate(),
				"--ssl-key=" + identity.key());
				TestDatabase away = server.createDatabase();
				ForwardedPort home = new ForwardedPort(away.port())) {
			new JdbcTemplate(away.dataSource())
				.execute("GRANT SELECT ON *.* TO mover IDENTIFIED BY 'a.b.c' REQUIRE SSL");
			withMove(Contexts.runner(away, home.port(), driver), "credential-type=jwt", "user=mover", "password=wrong",
					"ssl-ca=" + ca.certificate())
				.withBean(SingleStoreTokenSource.class, () -> () -> "a.b.c")
				.run((context) -> assertThat(move(context, "AT '127.0.0.1:" + away.port() + "'"))
					.isEqualTo(away.name()));
			assertThat(home.connections()).isZero();
		}
	}

	@Test
	void goesWhereItIsToldEvenIfARefreshLeftThatHost() {
		try (ForwardedPort first = new ForwardedPort(this.database.port());
				ForwardedPort tracked = new ForwardedPort(this.database.port())) {
			withMove(Contexts.runner(this.database, first.port(), "mysql"), "track-env=true").run((context) -> {
				refresh(context, "singlestoredb.port=" + tracked.port());
				move(context, "AT '127.0.0.1:" + first.port() + "'");
			});
			assertThat(first.connections()).isOne();
			assertThat(tracked.connections()).isZero();
		}
	}

	@Test
	void keepsTheRefreshedHostAndOptionsThatItIsNotToldToChange() {
		try (ForwardedPort first = new ForwardedPort(this.database.port());
				ForwardedPort tracked = new ForwardedPort(this.database.port())) {
			withMove(Contexts.runner(this.database, first.port(), "mysql"), "track-env=true").run((context) -> {
				refresh(context, "singlestoredb.port=" + tracked.port(), "singlestoredb.program-name=refreshed");
				assertThat(queryAfterMove(context, "INTO " + this.other.name(),
						"SELECT CONCAT_WS(' ', DATABASE(), (" + Contexts.attribute("program_name") + "))"))
					.isEqualTo(this.other.name() + " refreshed");
			});
			assertThat(first.connections()).isZero();
			assertThat(tracked.connections()).isOne();
		}
	}

	@Test
	void worksOverTheDataApiWithAToken(@TempDir Path folder) throws Exception {
		Identity ca = Identity.authority(folder, "ca");
		Identity server = ca.issue("server");
		try (DataApiEmulator home = DataApiEmulator.start(this.database, server.serverContext(ca));
				DataApiEmulator away = DataApiEmulator.start(this.other, server.serverContext(ca))) {
			away.acceptToken("a.b.c");
			String endpoint = away.jdbcUrl().split("/", -1)[2];
			withMove(Contexts.runner(), "url=" + home.url(), "credential-type=jwt", "ssl-ca=" + ca.certificate())
				.withBean(SingleStoreTokenSource.class, () -> () -> "a.b.c")
				.run((context) -> assertThat(move(context, "AT '" + endpoint + "' INTO " + this.other.name()))
					.isEqualTo(this.other.name()));
		}
	}

	private static ApplicationContextRunner withMove(ApplicationContextRunner runner, String... options) {
		return Contexts.with(Contexts.with(runner, "fusion.enabled=1"), options)
			.withConfiguration(AutoConfigurations.of(FusionAutoConfiguration.class))
			.withBean(Move.class);
	}

	private static String move(ApplicationContext context, String where) {
		return queryAfterMove(context, where, "SELECT DATABASE()");
	}

	private static String queryAfterMove(ApplicationContext context, String where, String sql) {
		return context.getBean(JdbcTemplate.class).execute((Statement statement) -> {
			statement.execute("MOVE " + where);
			ResultSet rows = statement.executeQuery(sql);
			rows.next();
			return rows.getString(1);
		});
	}

	private static void refresh(ConfigurableApplicationContext context, String... pairs) {
		TestPropertyValues.of(pairs).applyTo(context);
		context.publishEvent(new EnvironmentChangeEvent(Set.of("singlestoredb.port")));
	}

	@FusionGrammar("MOVE [ at ] [ db ];\nat = AT '<endpoint>'\ndb = INTO '<database>'")
	static class Move implements SQLHandler {

		@Override
		public FusionSQLResult run(FusionParams params, FusionContext context) throws Exception {
			context.connectTo(params.optional("at", String.class).orElse(null),
					params.optional("db", String.class).orElse(null));
			return null;
		}

	}

}
