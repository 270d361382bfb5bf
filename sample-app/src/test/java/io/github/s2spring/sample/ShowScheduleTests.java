package io.github.s2spring.sample;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;

import org.junit.jupiter.api.Test;

import io.github.s2spring.fusion.FusionRegistry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class ShowScheduleTests {

	private final FusionRegistry fusion = FusionRegistry.of(new ShowSchedule());

	@Test
	void startsOnTheNextDay() throws SQLException {
		assertThat(this.fusion.execute("SHOW SCHEDULE FOR '@daily' AFTER '2026-03-01'").rows()).hasSize(5)
			.first()
			.isEqualTo(List.of(LocalDateTime.of(2026, 3, 2, 0, 0), "MONDAY"));
	}

	@Test
	void hasNoRowsForADayThatNeverComes() throws SQLException {
		assertThat(this.fusion.execute("SHOW SCHEDULE FOR '0 0 0 30 2 *' AFTER '2026-03-01'").rows()).isEmpty();
	}

	@Test
	void validatesTheExpression() {
		assertThatExceptionOfType(SQLDataException.class)
			.isThrownBy(() -> this.fusion.execute("SHOW SCHEDULE FOR 'nightly' AFTER '2026-03-01'"))
			.withMessageContaining("6 fields");
	}

	@Test
	void validatesTheLimit() {
		assertThatExceptionOfType(SQLDataException.class)
			.isThrownBy(() -> this.fusion.execute("SHOW SCHEDULE FOR '@daily' AFTER '2026-03-01' LIMIT 1001"))
			.withMessageContaining("at most 1000");
	}

}
