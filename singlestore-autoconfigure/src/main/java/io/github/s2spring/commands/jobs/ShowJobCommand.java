package io.github.s2spring.commands.jobs;

import java.util.List;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.Job;
import io.github.s2spring.management.Jobs;

/**
 * The commands that describe notebook jobs.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum ShowJobCommand implements ManagementCommand {

	JOBS(CommandDefinition.reading(
			"""
					SHOW JOBS job_ids [ <extended> ] [ <like> ];

					Description
					-----------
					Describes jobs, in the order given: `JobID`, `Name`, `CreatedAt`, `EnqueuedBy`, `CompletedExecutions`,
					`NotebookPath`, `DatabaseName`, `TargetID` and `TargetType`.

					Remarks
					-------
					The service cannot list jobs, so their IDs are needed.

					Example
					-------
					    SHOW JOBS ?, ? EXTENDED;

					Arguments
					---------
					* `EXTENDED`: adds `Description`, `TerminatedAt`, `CreateSnapshot`, `MaxDurationInMins`, `ExecutionIntervalInMins`, `Mode`, `StartAt` and `ResumeTarget`.
					* `LIKE`: filters by `Name`.
					""",
			JobClauses.JOBS)),

	EXECUTIONS(CommandDefinition.reading("""
			SHOW JOB EXECUTIONS job_id first last [ <extended> ];

			job_id = FOR '<job-id>'
			first = FROM <integer>
			last = TO <integer>

			Description
			-----------
			Lists runs of a job: `ExecutionID`, `ExecutionNumber`, `JobID`, `Status`, `ScheduledStartTime`,
			`StartedAt` and `FinishedAt`.

			Example
			-------
			    SHOW JOB EXECUTIONS FOR ? FROM 1 TO 10;

			Arguments
			---------
			* `FROM`, `TO`: the range of execution numbers.
			* `EXTENDED`: adds `SnapshotNotebookPath`.
			""")),

	PARAMETERS(CommandDefinition.reading("""
			SHOW JOB PARAMETERS job_id;

			job_id = FOR '<job-id>'

			Description
			-----------
			Lists the parameters of a job: `Name`, `Value` (as text) and `Type`.

			Example
			-------
			    SHOW JOB PARAMETERS FOR ?;
			""")),

	RUNTIMES(CommandDefinition.reading("""
			SHOW JOB RUNTIMES;

			Description
			-----------
			Lists the environments that a job can run in: `Name` and `Description`.

			Example
			-------
			    SHOW JOB RUNTIMES;
			"""));

	private static final List<String> STATUSES = List.of("Scheduled", "Running", "Completed", "Failed", "Error",
			"Canceled");

	private final CommandDefinition definition;

	ShowJobCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) {
		Jobs jobs = call.client().jobs();
		return switch (this) {
			case JOBS -> jobs(call, jobs);
			case EXECUTIONS -> executions(call, jobs);
			case PARAMETERS -> ResultColumns.of(jobs.parameters(call.string("job_id")))
				.string("Name", Job.Parameter::name)
				.string("Value", Job.Parameter::value)
				.string("Type", Job.Parameter::type)
				.result();
			case RUNTIMES -> ResultColumns.of(jobs.runtimes())
				.string("Name", Job.NotebookRuntime::name)
				.string("Description", Job.NotebookRuntime::description)
				.result();
		};
	}

	private static FusionSQLResult jobs(CommandInvocation call, Jobs jobs) {
		return ResultColumns.of(JobClauses.ids(call).stream().map(jobs::get).toList())
			.string("JobID", Job::id)
			.string("Name", Job::name)
			.dateTime("CreatedAt", Job::createdAt)
			.string("EnqueuedBy", Job::enqueuedBy)
			.integer("CompletedExecutions", Job::completedExecutionsCount)
			.string("NotebookPath", (job) -> job.executionConfig().notebookPath())
			.string("DatabaseName", ofTarget(Job.TargetConfig::databaseName))
			.string("TargetID", ofTarget(Job.TargetConfig::targetId))
			.string("TargetType", ofTarget(Job.TargetConfig::targetType))
			.ifExtended(call)
			.string("Description", Job::description)
			.dateTime("TerminatedAt", Job::terminatedAt)
			.bool("CreateSnapshot", (job) -> job.executionConfig().createSnapshot())
			.integer("MaxDurationInMins", (job) -> job.executionConfig().maxAllowedExecutionDurationInMinutes())
			.integer("ExecutionIntervalInMins", (job) -> job.schedule().executionIntervalInMinutes())
			.string("Mode", (job) -> job.schedule().mode())
			.dateTime("StartAt", (job) -> job.schedule().startAt())
			.bool("ResumeTarget", ofTarget(Job.TargetConfig::resumeTarget))
			.refined(call);
	}

	private static ResultColumns.CellReader<Job> ofTarget(ResultColumns.CellReader<Job.TargetConfig> cell) {
		return (job) -> (job.targetConfig() != null) ? cell.of(job.targetConfig()) : null;
	}

	private static FusionSQLResult executions(CommandInvocation call, Jobs jobs) {
		FusionParams params = call.params();
		return ResultColumns
			.of(jobs.executions(params.string("job_id"), params.integer("first"), params.integer("last")))
			.string("ExecutionID", Job.Execution::id)
			.integer("ExecutionNumber", Job.Execution::number)
			.string("JobID", Job.Execution::jobId)
			.string("Status", ShowJobCommand::status)
			.dateTime("ScheduledStartTime", Job.Execution::scheduledStartTime)
			.dateTime("StartedAt", Job.Execution::startedAt)
			.dateTime("FinishedAt", Job.Execution::finishedAt)
			.ifExtended(call)
			.string("SnapshotNotebookPath", Job.Execution::snapshotNotebookPath)
			.result();
	}

	private static String status(Job.Execution execution) {
		return STATUSES.stream()
			.filter((status) -> status.equalsIgnoreCase(execution.status()))
			.findFirst()
			.orElse("Unknown");
	}

}
