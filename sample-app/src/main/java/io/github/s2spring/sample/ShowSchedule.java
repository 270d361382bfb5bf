package io.github.s2spring.sample;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.support.CronExpression;
import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

/**
 * A handler with validators, which check and convert values before it runs, and with its
 * parameters bound to a record.
 */
@Component
@FusionGrammar("""
		SHOW SCHEDULE cron after [ <limit> ];

		cron = FOR '<cron-expression>'
		after = AFTER '<date>'

		Description
		-----------
		Lists the times at which a cron expression fires after a day: five of them, or up to 1000 with `LIMIT`.
		""")
class ShowSchedule implements SQLHandler {

	private static final long DEFAULT_LIMIT = 5;

	private static final long MAX_LIMIT = 1000;

	@Override
	public Map<String, UnaryOperator<Object>> validators() {
		return Map.of("cron", (text) -> CronExpression.parse((String) text), "limit", ShowSchedule::checkLimit);
	}

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) {
		Request request = params.as(Request.class);
		CronExpression cron = request.cron();
		List<Run> runs = Stream.iterate(cron.next(request.after().atTime(23, 59, 59)), Objects::nonNull, cron::next)
			.limit(Objects.requireNonNullElse(request.limit(), DEFAULT_LIMIT))
			.map((time) -> new Run(time, time.getDayOfWeek()))
			.toList();
		return FusionSQLResult.of(Run.class, runs);
	}

	@Override
	public boolean readOnly() {
		return true;
	}

	private static Object checkLimit(Object limit) {
		if ((Long) limit > MAX_LIMIT) {
			throw new IllegalArgumentException("LIMIT must be at most " + MAX_LIMIT);
		}
		return limit;
	}

	record Request(CronExpression cron, LocalDate after, @Nullable Long limit) {
	}

	record Run(LocalDateTime time, DayOfWeek day) {
	}

}
