package io.github.s2spring.ingest.pipelines;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/**
 * Reads the pipeline views of {@code information_schema}. The queries name their columns,
 * because {@code CONFIG_JSON} may hold secrets and {@code LOAD_DATA_LINE} holds row data.
 */
final class PipelineViews {

	private static final String PIPELINES = """
			SELECT PIPELINE_NAME, STATE, SKIPPED_BATCH_PARTITIONS FROM information_schema.PIPELINES
			WHERE DATABASE_NAME = DATABASE()""";

	/**
	 * A cursor is past the latest offset after its topic was made anew, which must not
	 * cancel out another partition's lag. Offsets that are NULL count for nothing.
	 */
	private static final String OFFSET_LAG = """
			SELECT PIPELINE_NAME, SUM(GREATEST(LATEST_OFFSET, CURSOR_OFFSET) - CURSOR_OFFSET)
			FROM information_schema.PIPELINES_CURSORS
			WHERE DATABASE_NAME = DATABASE() AND SOURCE_TYPE = 'KAFKA' GROUP BY PIPELINE_NAME""";

	private static final String FILE_LAG = """
			SELECT PIPELINE_NAME, SUM(CASE WHEN FILE_STATE = 'Unloaded' THEN 1 ELSE 0 END)
			FROM information_schema.PIPELINES_FILES WHERE DATABASE_NAME = DATABASE() GROUP BY PIPELINE_NAME""";

	private static final String RECENT_ERRORS = " FROM information_schema.PIPELINES_ERRORS"
			+ " WHERE DATABASE_NAME = DATABASE() AND ERROR_UNIX_TIMESTAMP > UNIX_TIMESTAMP() - ?";

	private static final String ERROR_COUNTS = "SELECT PIPELINE_NAME, COUNT(*)" + RECENT_ERRORS
			+ " AND ERROR_TYPE = 'Error' GROUP BY PIPELINE_NAME";

	private static final String ERRORS = "SELECT ERROR_UNIX_TIMESTAMP, ERROR_TYPE, ERROR_CODE, ERROR_KIND, BATCH_ID,"
			+ " ERROR_MESSAGE" + RECENT_ERRORS + " AND PIPELINE_NAME = ? ORDER BY ERROR_UNIX_TIMESTAMP DESC LIMIT ";

	private final JdbcTemplate template;

	private final long errorWindowSeconds;

	PipelineViews(JdbcTemplate template, Duration errorWindow) {
		this.template = template;
		this.errorWindowSeconds = errorWindow.toSeconds();
	}

	List<PipelineStatus> statuses() {
		Map<String, Long> offsets = numbersByPipeline(OFFSET_LAG);
		Map<String, Long> files = numbersByPipeline(FILE_LAG);
		Map<String, Long> errors = numbersByPipeline(ERROR_COUNTS, this.errorWindowSeconds);
		List<PipelineStatus> statuses = new ArrayList<>(this.template.query(PIPELINES, (row, index) -> {
			String name = row.getString(1);
			return new PipelineStatus(name, PipelineState.of(row.getString(2)), lag(offsets.get(name), files.get(name)),
					errors.getOrDefault(name, 0L), row.getLong(3));
		}));
		statuses.sort(Comparator.comparing(PipelineStatus::name));
		return List.copyOf(statuses);
	}

	List<PipelineError> errors(String name, int limit) {
		return this.template.query(ERRORS + limit,
				(row, index) -> new PipelineError(instant(row.getBigDecimal(1)),
						"Warning".equalsIgnoreCase(row.getString(2)), row.getInt(3), row.getString(4),
						longOrNull(row, 5), Objects.requireNonNullElse(row.getString(6), "")),
				this.errorWindowSeconds, name);
	}

	private Map<String, Long> numbersByPipeline(String sql, Object... arguments) {
		Map<String, Long> numbers = new HashMap<>();
		RowCallbackHandler collector = (row) -> {
			Long number = longOrNull(row, 2);
			if (number != null) {
				numbers.put(row.getString(1), number);
			}
		};
		this.template.query(sql, collector, arguments);
		return numbers;
	}

	private static @Nullable PipelineLag lag(@Nullable Long offsets, @Nullable Long files) {
		if (offsets != null) {
			return new PipelineLag(offsets, PipelineLag.Unit.OFFSETS);
		}
		return (files != null) ? new PipelineLag(files, PipelineLag.Unit.FILES) : null;
	}

	private static @Nullable Long longOrNull(ResultSet row, int column) throws SQLException {
		long value = row.getLong(column);
		return row.wasNull() ? null : value;
	}

	private static Instant instant(BigDecimal seconds) {
		return Instant.ofEpochSecond(seconds.longValue(),
				seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
	}

}
