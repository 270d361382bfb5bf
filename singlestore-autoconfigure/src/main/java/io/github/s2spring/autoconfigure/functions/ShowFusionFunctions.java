package io.github.s2spring.autoconfigure.functions;

import java.util.List;
import java.util.stream.Stream;

import io.github.s2spring.functions.ExternalFunctionServer;
import io.github.s2spring.fusion.FieldType;
import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.FusionSQLResult.Field;
import io.github.s2spring.fusion.SQLHandler;

/**
 * Lists the application's external functions.
 */
final class ShowFusionFunctions implements SQLHandler {

	private static final List<Field> FIELDS = Stream.of("Name", "Type", "Description", "CreateStatement")
		.map((name) -> new Field(name, FieldType.STRING))
		.toList();

	private final ExternalFunctionServer server;

	ShowFusionFunctions(ExternalFunctionServer server) {
		this.server = server;
	}

	@Override
	public String grammar() {
		return """
				SHOW FUSION FUNCTIONS [ <like> ] [ <order-by> ] [ <limit> ];

				Description
				-----------
				Lists the external functions that this application serves, each with the
				statement that declares it.

				Example
				-------
				SHOW FUSION FUNCTIONS LIKE 'score%';
				""";
	}

	@Override
	public boolean readOnly() {
		return true;
	}

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) {
		List<List<String>> rows = this.server.functions()
			.stream()
			.map((function) -> List.of(function.name(), function.tableValued() ? "TABLE" : "SCALAR",
					function.description(), function.createStatement()))
			.toList();
		return FusionSQLResult.of(FIELDS, rows).refine(params, "Name");
	}

}
