package io.github.s2spring.management;

import java.time.Duration;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Notebook jobs. The service cannot list them.
 */
public final class Jobs {

	private static final Duration POLL_INTERVAL = Duration.ofSeconds(5);

	private final ApiContext api;

	private final String one;

	Jobs(ApiContext api) {
		this.api = api;
		this.one = api.versioned("/jobs/{id}");
	}

	public Job create(NewJob job) {
		return this.api.post(this.api.versioned("/jobs"))
			.body(job.members(this.api.settings().version))
			.creates("job")
			.as(Job.class);
	}

	public Job get(String id) {
		return this.api.get(this.one, id).as(Job.class);
	}

	/**
	 * Terminate a job, which stays readable. Return whether the service did so.
	 */
	public boolean delete(String id) {
		return this.api.delete(this.one, id).run();
	}

	/**
	 * List the executions whose numbers lie in the range.
	 */
	public List<Job.Execution> executions(String id, long first, long last) {
		return this.api.get(this.one + "/executions", id)
			.query("start", first)
			.query("end", last)
			.list(Job.Execution.class, "executions");
	}

	public List<Job.Parameter> parameters(String id) {
		return this.api.get(this.one + "/parameters", id).list(Job.Parameter.class);
	}

	public List<Job.NotebookRuntime> runtimes() {
		return this.api.get(this.api.versioned("/jobs/runtimes")).list(Job.NotebookRuntime.class);
	}

	/**
	 * Wait until each job has finished a run, well or badly. Every job is looked at once
	 * at least, and a recurring one is an error.
	 * @param timeout the limit for all jobs together, or {@code null} for none
	 * @return whether all finished in time
	 */
	public boolean await(List<String> ids, @Nullable Duration timeout) {
		Deadline deadline = new Deadline((timeout != null) ? timeout : Deadline.FOREVER);
		boolean inTime = true;
		for (String id : ids) {
			try {
				new StatePoller<>(this.api.get(this.one, id), Job.class, "job " + id, Jobs::state).poll("finish",
						POLL_INTERVAL, deadline.remaining(), Jobs::isFinished);
			}
			catch (ManagementTimeoutException ex) {
				if (!deadline.hasPassed()) {
					throw ex;
				}
				inTime = false;
			}
		}
		return inTime;
	}

	private static String state(Job job) {
		return (job.completedExecutionsCount() > 0) ? "finished"
				: StatePoller.stateOf("unfinished", job.terminatedAt());
	}

	private static boolean isFinished(Job job) {
		if ("Recurring".equalsIgnoreCase(job.schedule().mode())) {
			throw new ManagementException(
					"The job " + job.id() + " is recurring, so it never finishes. Look at its executions instead");
		}
		return job.completedExecutionsCount() > 0;
	}

}
