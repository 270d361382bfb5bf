package io.github.s2spring.commands.models;

import java.util.List;
import java.util.Objects;

import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.commands.SharedClause;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.InferenceModel;
import io.github.s2spring.management.InferenceModels;

/**
 * The commands for hosted inference models.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum InferenceModelCommand implements ManagementCommand {

	SHOW(CommandDefinition.reading("""
			SHOW MODELS;

			Description
			-----------
			Lists the hosted inference models: `Model Name` and `Status`.

			Example
			-------
			    SHOW MODELS;
			""")),

	START(CommandDefinition.changing("""
			START MODEL model;

			Description
			-----------
			Starts a hosted model without waiting for it. Returns `Status`, which is `Initializing`, and `Message`.

			Example
			-------
			    START MODEL 'embedder';
			""", modelClause())),

	STOP(CommandDefinition.changing("""
			STOP MODEL model;

			Description
			-----------
			Stops a hosted model, and returns `Status` and `Message`.

			Example
			-------
			    STOP MODEL 'embedder';
			""", modelClause())),

	DROP(CommandDefinition.changing("""
			DROP MODEL model;

			Description
			-----------
			Deletes a hosted model, and returns `Model Name`, `Status` and `Message`.

			Example
			-------
			    DROP MODEL 'embedder';
			""", modelClause()));

	private final CommandDefinition definition;

	InferenceModelCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	private static SharedClause modelClause() {
		return new SharedClause("model = '<model-name>'\n", """
				* `<model-name>`: a model of the inference project whose ID is in `singlestoredb.project`.
				""");
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) {
		InferenceModels models = call.client().inferenceModels();
		return switch (this) {
			case SHOW -> named(models.list()).string("Status", InferenceModel::status).result();
			case START -> withStatus(ResultColumns.of(List.of(models.start(name(call)))), (model) -> "Initializing");
			case STOP -> withStatus(ResultColumns.of(List.of(models.stop(name(call)))), statusOr("Suspended"));
			case DROP -> withStatus(named(List.of(models.delete(name(call)))), statusOr("Deleted"));
		};
	}

	private static String name(CommandInvocation call) {
		String project = call.settings().project();
		Assert.notNull(project, "Models are looked up in an inference project. Set singlestoredb.project to its ID.");
		return call.client().inferenceModels().get(project, call.string("model")).name();
	}

	private static ResultColumns<InferenceModel> named(List<InferenceModel> models) {
		return ResultColumns.of(models).string("Model Name", InferenceModel::name);
	}

	private static ResultColumns.CellReader<InferenceModel> statusOr(String fallback) {
		return (model) -> Objects.requireNonNullElse(model.status(), fallback);
	}

	private static FusionSQLResult withStatus(ResultColumns<InferenceModel> table,
			ResultColumns.CellReader<InferenceModel> status) {
		return table.string("Status", status).string("Message", (model) -> "Model is " + status.of(model)).result();
	}

}
