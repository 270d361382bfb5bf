package io.github.s2spring.test;

import java.util.HashMap;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.JdbcTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class ServerChooserTests {

	private final Map<String, String> settings = new HashMap<>();

	@ParameterizedTest
	@CsvSource({ "h, true, , URL", "'', true, , DOCKER", ", false, , EMBEDDED", "h, true, Embedded, EMBEDDED",
			", false, free-tier, FREE_TIER" })
	void urlComesBeforeDockerBeforeEmbedded(String url, boolean docker, String configured, TestServer expected) {
		this.settings.put("SINGLESTOREDB_URL", url);
		this.settings.put("singlestoredb.test.server", configured);
		assertThat(chooser(docker).choose(TestServer.AUTO)).isEqualTo(expected);
		assertThat(chooser(docker).choose(TestServer.DOCKER)).isEqualTo(TestServer.DOCKER);
	}

	@Test
	void serverThatIsNamedButMissingIsAnError() {
		assertThatIllegalStateException().isThrownBy(() -> chooser(false).createDatabase(TestServer.URL))
			.withMessageContaining("SINGLESTOREDB_URL");
		assertThatIllegalStateException().isThrownBy(() -> chooser(false).createDatabase(TestServer.DOCKER))
			.withMessageContaining("needs Docker");
		this.settings.put("singlestoredb.test.server", "h2");
		assertThatIllegalStateException().isThrownBy(() -> chooser(false).choose(TestServer.AUTO))
			.withMessageContainingAll("h2", "embedded");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void databaseOfTheUrlIsLeftAloneAndTheChoiceIsLogged(CapturedOutput output) {
		try (TestDatabase real = EmbeddedServer.shared().createDatabase()) {
			this.settings.put("SINGLESTOREDB_URL", real.url());
			TestDatabase temporary = chooser(false).createDatabase(TestServer.AUTO);
			assertThat(new JdbcTemplate(temporary.dataSource()).queryForObject("SELECT DATABASE()", String.class))
				.isNotEqualTo(real.name());
			temporary.close();
			assertThat(new JdbcTemplate(real.dataSource()).queryForList("SHOW DATABASES", String.class))
				.contains(real.name())
				.doesNotContain(temporary.name());
			assertThat(output).contains(temporary.name() + " is on the server of SINGLESTOREDB_URL")
				.doesNotContain(real.password());
		}
	}

	private ServerChooser chooser(boolean docker) {
		return new ServerChooser(this.settings::get, () -> docker);
	}

}
