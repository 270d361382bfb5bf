package io.github.s2spring.commands.jobs;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.Assert;

import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.CommandSettings;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.management.NewJob;

/**
 * The clauses that the job commands share, and the values in them.
 */
final class JobClauses {

	static final SharedClause JOBS = new SharedClause("job_ids = '<job-id>',...\n", """
			* `<job-id>`: the `JobID` that `RUN JOB` or `SCHEDULE JOB` returned.
			""");

	static final SharedClause NOTEBOOK = new SharedClause("""
			notebook = USING NOTEBOOK '<notebook-path>'
			runtime = WITH RUNTIME '<runtime>'
			parameters = WITH PARAMETERS <json>
			""",
			"""
					* `<notebook-path>`: a notebook in the shared file space.
					* `<runtime>`: a `Name` of `SHOW JOB RUNTIMES`.
					* `WITH PARAMETERS`: a JSON object of strings, numbers and booleans for the notebook.
					* With `singlestoredb.default-database`, the job runs against that database, on the first that is set of `singlestoredb.virtual-workspace`, `singlestoredb.workspace` and `singlestoredb.cluster`.
					""");

	private JobClauses() {
	}

	static List<String> ids(CommandInvocation call) {
		return call.params().list("job_ids", String.class);
	}

	/**
	 * Adds what {@link #NOTEBOOK} describes.
	 */
	static NewJob complete(NewJob job, CommandInvocation call, boolean resumeTarget) {
		call.params()
			.json("parameters")
			.forEach((name, value) -> job.parameter(name, (value instanceof Double number) ? plain(number) : value));
		job.runtime(call.stringOrNull("runtime"));
		return (call.settings().defaultDatabase() != null) ? target(job, call.settings(), resumeTarget) : job;
	}

	private static NewJob target(NewJob job, CommandSettings settings, boolean resume) {
		String database = settings.defaultDatabase();
		if (settings.virtualWorkspace() != null) {
			return job.target(NewJob.TargetType.STARTER, settings.virtualWorkspace(), database, resume);
		}
		if (settings.workspace() != null) {
			return job.target(NewJob.TargetType.CLUSTER, settings.workspace(), database, resume);
		}
		String cluster = settings.cluster();
		Assert.notNull(cluster, "singlestoredb.default-database is set, but no deployment for the job to run on. Set"
				+ " singlestoredb.virtual-workspace, singlestoredb.workspace or singlestoredb.cluster to an ID.");
		return job.target(NewJob.TargetType.LEGACY_CLUSTER, cluster, database, resume);
	}

	/**
	 * Keeps 0.0001 from being sent as 1.0E-4.
	 */
	private static Number plain(double number) {
		Assert.isTrue(Double.isFinite(number), "A job parameter is too large a number. Pass it as a string.");
		BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
		return (decimal.scale() < 1 && Math.abs(number) < 1e16) ? decimal.setScale(1) : decimal;
	}

	static Instant startTime(String text) {
		Matcher time = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]+) ?(Z|[+-][\\d:]+)?)?")
			.matcher(text.strip().toUpperCase(Locale.ROOT));
		String problem = "START AT needs an ISO date or time, such as '2031-02-03 04:05:06', not '" + text + "'.";
		Assert.isTrue(time.matches(), problem);
		try {
			return LocalDate.parse(time.group(1))
				.atTime(LocalTime.parse(Objects.requireNonNullElse(time.group(2), "00:00")))
				.toInstant(ZoneOffset.of(Objects.requireNonNullElse(time.group(3), "Z")))
				.truncatedTo(ChronoUnit.SECONDS);
		}
		catch (DateTimeException ex) {
			throw new IllegalArgumentException(problem, ex);
		}
	}

}
