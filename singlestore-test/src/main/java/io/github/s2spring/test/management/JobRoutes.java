package io.github.s2spring.test.management;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Jobs. No notebook runs: a job gets one execution once its start has come, which takes
 * as long as any change.
 */
final class JobRoutes {

	private static final String PATH = "/v[12]/jobs";

	private static final Shape CREATE = Shape.object()
		.with(Shape.TEXT, "name", "description")
		.with(Shape.object()
			.with(Shape.oneOf("Once", "Recurring"), "mode")
			.with(Shape.TEXT, "startAt")
			.with(Shape.between(1, Integer.MAX_VALUE), "executionIntervalInMinutes")
			.requiring("mode"), "schedule")
		.with(Shape.object()
			.with(Shape.NAME, "notebookPath", "runtimeName")
			.with(Shape.FLAG, "createSnapshot")
			.requiring("notebookPath", "createSnapshot"), "executionConfig")
		.with(Shape.object()
			.with(Shape.ID, "targetID")
			.with(Shape.TEXT, "targetType")
			.with(Shape.FLAG, "resumeTarget")
			.with(Shape.TEXT, "databaseName")
			.requiring("targetID", "targetType", "resumeTarget"), "targetConfig")
		.with(Shape.listOf(Shape.object()
			.with(Shape.TEXT, "name", "value")
			.with(Shape.oneOf("string", "integer", "float", "boolean"), "type")
			.requiring("name", "value", "type")), "parameters")
		.requiring("schedule", "executionConfig");

	private final Map<String, Job> jobs = new HashMap<>();

	private final Pace pace;

	JobRoutes(Pace pace) {
		this.pace = pace;
	}

	void register(Routes routes) {
		routes.add("GET", PATH + "/runtimes", (call) -> Reply
			.json(Stream.of(runtime("cpu-small", "2 cores, 8 GB"), runtime("cpu-large", "8 cores, 32 GB"))));
		routes.add("POST", "/v1/jobs", (call) -> create(call, List.of("Workspace", "VirtualWorkspace", "Cluster")));
		routes.add("POST", "/v2/jobs", (call) -> create(call, List.of("Cluster", "VirtualCluster")));
		routes.add("GET", PATH + "/{id}", (call) -> Reply.json(job(call).read().view()));
		routes.add("DELETE", PATH + "/{id}", (call) -> Reply.json(BooleanNode.valueOf(job(call).terminate())));
		routes.add("GET", PATH + "/{id}/parameters", (call) -> Reply.json(job(call).parameters()));
		routes.add("GET", PATH + "/{id}/executions", this::executions);
	}

	private Reply create(Call call, List<String> targetTypes) {
		JsonNode body = call.body(CREATE);
		Refusal.require(
				!body.hasNonNull("targetConfig")
						|| targetTypes.contains(body.at("/targetConfig/targetType").asString()),
				"targetType must be one of " + targetTypes);
		JsonNode schedule = body.get("schedule");
		Refusal.require(
				schedule.get("mode").asString().equals("Once") || schedule.hasNonNull("executionIntervalInMinutes"),
				"executionIntervalInMinutes is required for a recurring job");
		Job job = new Job(body, start(schedule), this.pace);
		this.jobs.put(job.id(), job);
		return Reply.json(job.view());
	}

	private Reply executions(Call call) {
		long start = number(call, "start");
		long end = number(call, "end");
		Stream<ObjectNode> executions = Stream.of(job(call).read().execution())
			.filter((first) -> start <= 1 && end >= 1);
		ObjectNode reply = Json.object().set("executions", Json.array(executions));
		reply.putObject("executionsMetadata").put("startExecutionNumber", start).put("endExecutionNumber", end);
		return Reply.json(reply);
	}

	private Job job(Call call) {
		return Optional.ofNullable(this.jobs.get(call.id())).orElseThrow(() -> Refusal.notFound("job"));
	}

	private static Instant start(JsonNode schedule) {
		try {
			return schedule.hasNonNull("startAt") ? OffsetDateTime.parse(schedule.get("startAt").asString()).toInstant()
					: Instant.now();
		}
		catch (DateTimeParseException ex) {
			throw new Refusal(400, "startAt must be an RFC 3339 time");
		}
	}

	private static long number(Call call, String name) {
		String text = call.parameter(name);
		Refusal.require(text.matches("\\d{1,18}"), "query parameter " + name + " must be a whole number");
		return Long.parseLong(text);
	}

	private static ObjectNode runtime(String name, String description) {
		return Json.object().put("name", name).put("description", description);
	}

}
