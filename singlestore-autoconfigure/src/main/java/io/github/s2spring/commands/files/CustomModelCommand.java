package io.github.s2spring.commands.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.FileSpace;

/**
 * The commands for custom models, each of which is a folder in the models space.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum CustomModelCommand implements ManagementCommand {

	SHOW(CommandDefinition.reading("""
			SHOW CUSTOM MODELS
			    [ at ] [ <like> ] [ <order-by> ] [ <limit> ]
			    [ recursive ] [ <extended> ];

			Description
			-----------
			Lists the `Name` of each entry in the models space, where a custom model is a folder.

			Example
			-------
			    SHOW CUSTOM MODELS AT 'sentiment' RECURSIVE EXTENDED;
			""", FileClauses.LISTING)),

	UPLOAD(CommandDefinition.changing("""
			UPLOAD CUSTOM MODEL model from [ overwrite ];

			model = '<model-name>'

			Description
			-----------
			Uploads a file, or every file below a directory, into a model's folder. Its other files stay.

			Remarks
			-------
			A symbolic link that leads out of the directory is refused before anything is uploaded.

			Example
			-------
			    UPLOAD CUSTOM MODEL 'sentiment' FROM 'models/sentiment' OVERWRITE;
			""", FileClauses.SOURCE)),

	DOWNLOAD(CommandDefinition.changing("""
			DOWNLOAD CUSTOM MODEL model [ to ] [ overwrite ];

			model = '<model-name>'
			to = TO '<local-path>'
			overwrite = OVERWRITE

			Description
			-----------
			Copies a model's folder into a local directory.

			Example
			-------
			    DOWNLOAD CUSTOM MODEL 'sentiment' TO 'models/sentiment';

			Arguments
			---------
			* `<local-path>`: the directory, inside `singlestoredb.fusion.local-root`. By default the model's name.
			* `OVERWRITE`: allows a directory that exists. The model's files are replaced, and others stay.
			""")),

	DROP(CommandDefinition.changing("""
			DROP CUSTOM MODEL model;

			model = '<model-name>'

			Description
			-----------
			Deletes a model's folder with all in it. A missing model is an error.

			Example
			-------
			    DROP CUSTOM MODEL 'sentiment';
			"""));

	private final CommandDefinition definition;

	CustomModelCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) throws IOException {
		FileSpace models = call.client().modelFiles();
		return switch (this) {
			case SHOW -> FileClauses.list(call, models);
			case UPLOAD -> upload(call, models);
			case DOWNLOAD -> download(call, models);
			case DROP -> drop(call, models);
		};
	}

	private static FusionSQLResult upload(CommandInvocation call, FileSpace models) throws IOException {
		String model = model(call);
		Path source = FileClauses.source(call);
		if (Files.isDirectory(source)) {
			models.uploadFolder(source, model, FileClauses.ifExists(call));
		}
		else {
			models.upload(source, model + "/" + source.getFileName(), FileClauses.ifExists(call));
		}
		return FusionSQLResult.empty();
	}

	private static FusionSQLResult download(CommandInvocation call, FileSpace models) throws IOException {
		String model = model(call);
		Path directory = call.context().localPath(call.has("to") ? call.string("to") : model);
		models.downloadFolder(model, directory, FileClauses.ifExists(call));
		return FusionSQLResult.empty();
	}

	private static FusionSQLResult drop(CommandInvocation call, FileSpace models) {
		models.deleteRecursively(model(call));
		return FusionSQLResult.empty();
	}

	/**
	 * Returns the model's folder as a relative path. It is never the root folder, which
	 * holds every model.
	 */
	private static String model(CommandInvocation call) {
		String model = Arrays.stream(call.string("model").split("/"))
			.filter((segment) -> !segment.isEmpty() && !segment.equals("."))
			.collect(Collectors.joining("/"));
		Assert.hasLength(model, "The model's name must not be empty.");
		return model;
	}

}
