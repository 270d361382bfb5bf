package io.github.s2spring.commands.models;

import java.util.List;
import java.util.Objects;

import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.Clause;
import io.github.s2spring.commands.Command;
import io.github.s2spring.commands.Definition;
import io.github.s2spring.commands.Invocation;
import io.github.s2spring.commands.Table;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.InferenceModel;
import io.github.s2spring.management.InferenceModels;

/**
 * The commands for hosted inference models.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum InferenceModelCommand implements Command {

	SHOW(Definition.reading("""
			SHOW MODELS;

			Description
			-----------
			Lists the hosted inference models: `Model Name` and `Status`.

			Example
			-------
			    SHOW MODELS;
			""")),

	START(Definition.changing("""
			START MODEL model;

			Description
			-----------
			Starts a hosted model without waiting for it. Returns `Status`, which is `Initializing`, and `Message`.

			Example
			-------
			    START MODEL 'embedder';
			""", modelClause())),

	STOP(Definition.changing("""
			STOP MODEL model;

			Description
			-----------
			Stops a hosted model, and returns `Status` and `Message`.

			Example
			-------
			    STOP MODEL 'embedder';
			""", modelClause())),

	DROP(Definition.changing("""
			DROP MODEL model;

			Description
			-----------
			Deletes a hosted model, and returns `Model Name`, `Status` and `Message`.

			Example
			-------
			    DROP MODEL 'embedder';
			""", modelClause()));

	private final Definition definition;

	InferenceModelCommand(Definition definition) {
		this.definition = definition;
	}

	private static Clause modelClause() {
		return new Clause("model = '<model-name>'\n", """
				* `<model-name>`: a model of the inference project whose ID is in `singlestoredb.project`.
				""");
	}

	@Override
	public Definition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(Invocation call) {
		InferenceModels models = call.client().inferenceModels();
		return switch (this) {
			case SHOW -> named(models.list()).string("Status", InferenceModel::status).result();
			case START -> withStatus(Table.of(List.of(models.start(name(call)))), (model) -> "Initializing");
			case STOP -> withStatus(Table.of(List.of(models.stop(name(call)))), statusOr("Suspended"));
			case DROP -> withStatus(named(List.of(models.delete(name(call)))), statusOr("Deleted"));
		};
	}

	private static String name(Invocation call) {
		String project = call.settings().project();
		Assert.notNull(project, "Models are looked up in an inference project. Set singlestoredb.project to its ID.");
		return call.client().inferenceModels().get(project, call.string("model")).name();
	}

	private static Table<InferenceModel> named(List<InferenceModel> models) {
		return Table.of(models).string("Model Name", InferenceModel::name);
	}

	private static Table.Cell<InferenceModel> statusOr(String fallback) {
		return (model) -> Objects.requireNonNullElse(model.status(), fallback);
	}

	private static FusionSQLResult withStatus(Table<InferenceModel> table, Table.Cell<InferenceModel> status) {
		return table.string("Status", status).string("Message", (model) -> "Model is " + status.of(model)).result();
	}

}
