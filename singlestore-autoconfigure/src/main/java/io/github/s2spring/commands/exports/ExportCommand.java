package io.github.s2spring.commands.exports;

import java.util.List;
import java.util.Objects;

import org.springframework.util.Assert;

import io.github.s2spring.Internal;
import io.github.s2spring.commands.CommandDefinition;
import io.github.s2spring.commands.CommandInvocation;
import io.github.s2spring.commands.ManagementCommand;
import io.github.s2spring.commands.ResultColumns;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.management.Export;
import io.github.s2spring.management.Exports;
import io.github.s2spring.management.NewExport;

/**
 * The commands that export tables of the default workspace group to Apache Iceberg.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker")
public enum ExportCommand implements ManagementCommand {

	CREATE_IDENTITY(CommandDefinition.changing("""
			CREATE CLUSTER IDENTITY
			    catalog
			    link;

			catalog = CATALOG { catalog_config | catalog_credentials }
			link = LINK { link_config | link_credentials }

			Description
			-----------
			Creates the cloud identity that the default workspace group's exports run as, and returns it as `Identity`.

			Example
			-------
			    CREATE CLUSTER IDENTITY
			        CATALOG CONFIG '{"catalog_type": "GLUE", "catalog_region": "us-east-1"}'
			        LINK S3 CONFIG '{"endpoint_url": "s3://lake"}';
			""", ExportClauses.PLACES).withSecrets(ExportClauses.SECRETS)),

	START(CommandDefinition.changing("""
			START EXPORT from_table
			    catalog
			    link
			    [ partition_by ]
			    [ sort_by ]
			    [ properties ];

			Description
			-----------
			Starts copying a table of the default workspace group to Apache Iceberg, and returns the `ExportID`.

			Example
			-------
			    START EXPORT FROM sales.orders
			        CATALOG CONFIG '{"catalog_type": "GLUE"}' CREDENTIALS ?
			        LINK S3 CONFIG '{"endpoint_url": "s3://lake"}' CREDENTIALS ?
			        PARTITION BY MONTH(placed), BUCKET(shop, 16) ORDER BY IDENTITY(id) DESC;
			""", ExportClauses.EXPORT).withSecrets(ExportClauses.SECRETS)),

	START_INCREMENTAL(CommandDefinition.changing("""
			START INCREMENTAL EXPORT from_table
			    catalog
			    link
			    [ partition_by ]
			    [ sort_by ]
			    [ properties ]
			    [ refresh ];

			refresh = REFRESH INTERVAL amount unit
			amount = <integer>
			unit = { SECONDS | MINUTES | HOURS | DAYS }

			Description
			-----------
			Starts an export as `START EXPORT` does, which then goes on copying the table's changes.

			Example
			-------
			    START INCREMENTAL EXPORT FROM sales.events
			        CATALOG CONFIG '{"catalog_type": "GLUE"}' LINK CREDENTIALS ?
			        REFRESH INTERVAL 15 MINUTES;

			Arguments
			---------
			* `REFRESH INTERVAL`: how often changes are copied. It must be positive; by default the service chooses.
			""", ExportClauses.EXPORT).withSecrets(ExportClauses.SECRETS)),

	SHOW(CommandDefinition.reading("""
			SHOW EXPORT export_id;

			Description
			-----------
			Describes an export of the default workspace group: `ExportID`, `Status` and `Message`.

			Example
			-------
			    SHOW EXPORT ?;
			""", ExportClauses.ID)),

	SHOW_ALL(CommandDefinition.reading("""
			SHOW EXPORTS [ scope ];

			scope = FOR '<scope>'

			Description
			-----------
			Lists exports of the default workspace group: `ExportID`, `Status` and `Message`.

			Example
			-------
			    SHOW EXPORTS;

			Arguments
			---------
			* `<scope>`: which exports to list, passed to the service as written. By default `all`.
			""")),

	SUSPEND(CommandDefinition.changing("""
			SUSPEND EXPORT export_id;

			Description
			-----------
			Pauses an export, and returns what `SHOW EXPORT` then shows.

			Example
			-------
			    SUSPEND EXPORT ?;
			""", ExportClauses.ID)),

	RESUME(CommandDefinition.changing("""
			RESUME EXPORT export_id;

			Description
			-----------
			Continues a suspended export, and returns what `SHOW EXPORT` then shows.

			Example
			-------
			    RESUME EXPORT ?;
			""", ExportClauses.ID)),

	DROP(CommandDefinition.changing("""
			DROP EXPORT export_id;

			Description
			-----------
			Deletes an export of the default workspace group.

			Example
			-------
			    DROP EXPORT ?;
			""", ExportClauses.ID));

	private final CommandDefinition definition;

	ExportCommand(CommandDefinition definition) {
		this.definition = definition;
	}

	@Override
	public CommandDefinition definition() {
		return this.definition;
	}

	@Override
	public FusionSQLResult run(CommandInvocation call) {
		String group = call.settings().workspaceGroup();
		Assert.notNull(group, "Exports belong to a workspace group. Set singlestoredb.workspace-group to its ID.");
		Exports exports = call.client().workspaceGroups().exports(group);
		return switch (this) {
			case CREATE_IDENTITY -> ResultColumns.single("Identity", FieldType.STRING,
					exports.createIdentity(ExportClauses.catalog(call), ExportClauses.storage(call)));
			case START -> start(exports, ExportClauses.export(call));
			case START_INCREMENTAL -> start(exports, ExportClauses.export(call).incremental(call.duration("refresh")));
			case SHOW -> show(exports, call.string("export_id"));
			case SHOW_ALL -> statuses(exports.list(Objects.requireNonNullElse(call.stringOrNull("scope"), "all")));
			case SUSPEND -> {
				exports.suspend(call.string("export_id"));
				yield show(exports, call.string("export_id"));
			}
			case RESUME -> {
				exports.resume(call.string("export_id"));
				yield show(exports, call.string("export_id"));
			}
			case DROP -> {
				exports.delete(call.string("export_id"));
				yield FusionSQLResult.empty();
			}
		};
	}

	private static FusionSQLResult start(Exports exports, NewExport export) {
		return ResultColumns.single("ExportID", FieldType.STRING, exports.start(export));
	}

	private static FusionSQLResult show(Exports exports, String id) {
		return statuses(List.of(exports.get(id)));
	}

	private static FusionSQLResult statuses(List<Export> exports) {
		return ResultColumns.of(exports)
			.string("ExportID", Export::id)
			.string("Status", (export) -> Objects.requireNonNullElse(export.status(), "Unknown"))
			.string("Message", (export) -> Objects.requireNonNullElse(export.message(), ""))
			.result();
	}

}
