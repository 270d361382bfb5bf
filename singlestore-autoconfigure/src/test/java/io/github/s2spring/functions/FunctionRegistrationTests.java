package io.github.s2spring.functions;

import java.net.URI;
import java.sql.SQLException;
import java.util.Map;
import java.util.UUID;

import javax.sql.DataSource;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.StringUtils;

import io.github.s2spring.test.RequiresSingleStore;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;

class FunctionRegistrationTests {

	private static final String URL = "http://localhost:8000/invoke";

	private final FakeFunctionCatalog catalog = new FakeFunctionCatalog();

	@Test
	void nothingIsRegisteredUnlessAsked() {
		start("register=false");
		assertThat(this.catalog.statements).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void linkSendsTheTokenThatTheServerDemands(boolean backslashEscapes) {
		this.catalog.backslashEscapes = backslashEscapes;
		runner("token=it's\\\"x", "link-credentials={\"headers\":{\"X-Team\":\"a\"}}", "link-config={\"k\":\"'\"}",
				"function-database=udf")
			.run(FunctionApp.test((app) -> {
				FakeFunctionCatalog.Link link = this.catalog.links
					.get("udf." + this.catalog.functions.get("udf.one").link());
				assertThat(link.config().get("k").asString()).isEqualTo("'");
				assertThat(link.credentials().at("/headers/X-Team").asString()).isEqualTo("a");
				String header = link.credentials().at("/headers/Authorization").asString();
				assertThat(app.invoke("one", Rowdat.of(1), "Authorization", header).body()).isEqualTo(Rowdat.of(1, 1));
			}));
	}

	@Test
	void repeatingChangesNothing() {
		start("token=a");
		Map<String, ?> functions = Map.copyOf(this.catalog.functions);
		Map<String, ?> links = Map.copyOf(this.catalog.links);
		start("token=a");
		assertThat(this.catalog.functions).containsOnlyKeys("app.one", "app.two").isEqualTo(functions);
		assertThat(this.catalog.links).hasSize(1).isEqualTo(links);
		assertThat(this.catalog.statements).noneMatch((sql) -> sql.startsWith("DROP"));
	}

	@Test
	void repeatingDoesNotRelyOnTheLinkBeingListed() {
		this.catalog.hideLinks = true;
		start("token=a", "function-database=udf");
		start("token=a", "function-database=udf");
		assertThat(this.catalog.statements).filteredOn((sql) -> sql.startsWith("CREATE LINK")).hasSize(1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "Link", "Link Name" })
	void newTokenReplacesTheLink(String label) {
		this.catalog.linkLabel = label;
		start("token=first");
		start("token=second");
		assertThat(this.catalog.links.values()).singleElement().asString().contains("Bearer second");
	}

	@Test
	void replicaMayCreateTheLinkAtTheSameMoment() {
		start("token=a");
		Map<String, FakeFunctionCatalog.Link> links = Map.copyOf(this.catalog.links);
		this.catalog.links.clear();
		this.catalog.functions.clear();
		this.catalog.beforeStatement = (sql) -> this.catalog.links
			.putAll(sql.startsWith("CREATE LINK") ? links : Map.of());
		start("token=a");
		assertThat(this.catalog.functions).hasSize(2);
	}

	@ParameterizedTest
	@ValueSource(strings = { "FUNCTION `two`() RETURNS INT AS BEGIN RETURN 2; END",
			"EXTERNAL FUNCTION `two`() RETURNS INT AS REMOTE SERVICE '" + URL + "2' FORMAT JSON" })
	void anotherFunctionOfTheSameNameIsReplacedOnlyIfAsked(String definition) throws SQLException {
		this.catalog.run("CREATE OR REPLACE " + definition);
		runner("token=a").run((context) -> assertThat(context).getFailure()
			.rootCause()
			.hasMessageContainingAll("'two'", "replace-existing"));
		assertThat(this.catalog.functions.values()).singleElement().asString().contains(definition);
		assertThat(this.catalog.links).isEmpty();
		start("replace-existing=true");
		assertThat(this.catalog.functions.get("app.two").definition()).contains("'" + URL + "'");
	}

	@Test
	void functionDeclaredWithDoubleQuotesIsRecognised() throws SQLException {
		this.catalog.run("CREATE OR REPLACE EXTERNAL FUNCTION `two`() RETURNS INT AS REMOTE SERVICE \"" + URL + "\"");
		start();
		assertThat(this.catalog.functions.get("app.two").definition()).contains("BIGINT");
	}

	@Test
	void leftoversGoOnlyIfTheyAreProvablyOurs() throws SQLException {
		start("token=a", "name-prefix=old_");
		start("token=a", "name-prefix=other_", "url=http://localhost:8001/invoke");
		this.catalog.run("CREATE OR REPLACE EXTERNAL FUNCTION `manual`() RETURNS INT AS REMOTE SERVICE '" + URL + "'");
		start("token=b");
		assertThat(this.catalog.functions).hasSize(7);
		start("token=b", "replace-existing=true");
		assertThat(this.catalog.functions).containsOnlyKeys("app.one", "app.two", "app.other_one", "app.other_two",
				"app.manual");
		assertThat(this.catalog.links).hasSize(2);
	}

	@Test
	void shutdownDropsWhatWasCreatedIfAsked() {
		start("token=a", "drop-on-shutdown=true");
		assertThat(this.catalog.statements).anyMatch((sql) -> sql.startsWith("CREATE LINK"));
		assertThat(this.catalog.functions).isEmpty();
		assertThat(this.catalog.links).isEmpty();
	}

	@Test
	void shutdownLeavesAnExistingLinkAndAFunctionThatWasTakenOver() throws SQLException {
		this.catalog.run("CREATE LINK `shared` AS HTTP CREDENTIALS '{}'");
		runner("link-name=shared", "token=a", "drop-on-shutdown=true").run((context) -> {
			assertThat(this.catalog.functions.get("app.one").link()).isEqualTo("shared");
			this.catalog.run("CREATE OR REPLACE FUNCTION `two`() RETURNS INT AS BEGIN RETURN 2; END");
		});
		assertThat(this.catalog.functions).containsOnlyKeys("app.two");
		assertThat(this.catalog.links).containsOnlyKeys("app.shared");
	}

	@Test
	void failureToCreateTheLinkKeepsItsSecret() {
		this.catalog.refuseLinks = true;
		runner("token=s3cret")
			.run((context) -> assertThat(NestedExceptionUtils.getRootCause(context.getStartupFailure()))
				.hasMessageContainingAll("CREATE LINK failed with error 1064", "link-name")
				.hasMessageNotContaining("s3cret"));
	}

	@Test
	@RequiresSingleStore
	void singleStoreAcceptsTheStatements(TestDatabase database) {
		JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
		ApplicationContextRunner runner = FunctionApp
			.runner(ExternalFunctionTests.Marked.class, "register=true", "token=a", "url=" + URL)
			.withBean(DataSource.class, database::dataSource);
		runner.run((context) -> assertThat(jdbc.queryForList("SHOW FUNCTIONS"))
			.hasSameSizeAs(context.getBean(ExternalFunctionServer.class).functions()));
		runner.withPropertyValues("singlestoredb.ext-func.token=b", "singlestoredb.ext-func.drop-on-shutdown=true")
			.run((context) -> {
				assertThat(context).hasNotFailed();
				assertThat(jdbc.queryForList("SHOW LINKS")).hasSize(1);
			});
		assertThat(jdbc.queryForList("SHOW FUNCTIONS")).isEmpty();
		assertThat(jdbc.queryForList("SHOW LINKS")).isEmpty();
	}

	@Test
	@RequiresSingleStore
	@EnabledIfEnvironmentVariable(named = "SINGLESTOREDB_EXT_FUNC_URL", matches = ".+",
			disabledReason = "The database needs an address by which it can reach this JVM")
	void singleStoreCallsTheFunctions(TestDatabase database) {
		JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
		int port = URI.create(System.getenv("SINGLESTOREDB_EXT_FUNC_URL")).getPort();
		FunctionApp
			.runner(ExternalFunctionTests.Marked.class, "register=true", "token=" + UUID.randomUUID(), "port=" + port)
			.withBean(DataSource.class, database::dataSource)
			.run((context) -> {
				assertThat(jdbc.queryForObject("SELECT label(7, 'a', 1.5)", String.class)).isEqualTo("7a1.5");
				assertThat(jdbc.queryForList("SELECT word FROM words('a b')", String.class)).containsOnly("a", "b");
			});
	}

	private void start(String... properties) {
		runner(properties).run((context) -> assertThat(context).hasNotFailed());
	}

	private ApplicationContextRunner runner(String... properties) {
		return FunctionApp
			.runner(Numbers.class,
					StringUtils.concatenateStringArrays(new String[] { "register=true", "url=" + URL }, properties))
			.withBean(DataSource.class, () -> this.catalog);
	}

	static class Numbers {

		@ExternalFunction
		long one() {
			return 1;
		}

		@ExternalFunction
		long two() {
			return 2;
		}

	}

}
