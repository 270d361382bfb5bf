package io.github.s2spring.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Random;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.test.EmbeddedServer;
import io.github.s2spring.test.TestDatabase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class SqlTextTests {

	@AutoClose
	private static final TestDatabase database = EmbeddedServer.shared().createDatabase();

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void aLiteralStaysTextInEitherMode(boolean backslashEscapes) throws SQLException {
		Random random = new Random(11);
		String alphabet = "'\\\"`;-#/*?{}:%_ \n\r\t\0\u001aaé";
		try (Connection connection = database.dataSource().getConnection()) {
			JdbcTemplate template = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
			template.execute("SET sql_mode = '" + (backslashEscapes ? "" : "NO_BACKSLASH_ESCAPES") + "'");
			for (int i = 0; i < 500; i++) {
				StringBuilder builder = new StringBuilder();
				random.ints(random.nextInt(8), 0, alphabet.length())
					.forEach((at) -> builder.append(alphabet.charAt(at)));
				String text = builder.toString();
				assertThat(template.queryForObject("SELECT " + SqlText.literal(text), String.class))
					.isEqualTo(backslashEscapes ? text : text.replace("\\", "\\\\"));
			}
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "a\0b" })
	void refusesWhatCannotBeAName(String name) {
		assertThatIllegalArgumentException().isThrownBy(() -> SqlText.identifier(name));
	}

}
