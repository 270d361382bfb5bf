package io.github.s2spring.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

import javax.sql.DataSource;

import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;
import org.junit.jupiter.api.Test;

import io.github.s2spring.fusion.RandomStatementText;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

class InterceptionPropertyTests extends FusionJdbcSupport {

	private final Random random = new Random(20_260_304);

	@Test
	void anyBoundStringArrivesUnchanged() {
		for (int i = 0; i < 2000; i++) {
			String text = RandomStatementText.next(this.random);
			assertThat(this.jdbc.queryForObject("ECHO TEXT ?", String.class, text)).isEqualTo(text);
		}
	}

	@Test
	void anyTextThatIsNotRoutedReachesTheDriverUnchanged() throws SQLException {
		List<String> received = new ArrayList<>();
		DataSource recording = ProxyDataSourceBuilder.create(this.pool).beforeMethod((call) -> {
			if (call.getMethod().getName().matches("execute|prepareStatement|addBatch")) {
				received.add((String) call.getMethodArgs()[0]);
			}
		}).build();
		try (Connection connection = FusionDataSource.wrap(recording, this.registry).getConnection();
				Statement statement = connection.createStatement()) {
			for (int i = 0; i < 500; i++) {
				String sql = RandomStatementText.next(this.random) + ((i % 2 != 0) ? "ECHO TEXT" : "")
						+ RandomStatementText.next(this.random);
				received.clear();
				catchThrowable(() -> statement.execute(sql));
				catchThrowable(() -> connection.prepareStatement(sql).close());
				statement.addBatch(sql);
				catchThrowable(statement::executeBatch);
				assertThat(received).isEqualTo(Collections.nCopies(this.registry.find(sql).isPresent() ? 0 : 3, sql));
			}
		}
	}

}
