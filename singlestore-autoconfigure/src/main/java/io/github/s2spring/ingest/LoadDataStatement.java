package io.github.s2spring.ingest;

import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;

import io.github.s2spring.internal.sql.SqlText;

/**
 * The {@code LOAD DATA LOCAL} statement of a load.
 */
record LoadDataStatement(String sql, LoadOptions options) {

	static LoadDataStatement of(LoadOptions options, List<TargetColumn> columns, ServerTraits server) {
		StringJoiner fields = new StringJoiner(", ", " (", ")");
		StringJoiner decoded = new StringJoiner(", ", " SET ", "").setEmptyValue("");
		for (int i = 0; i < columns.size(); i++) {
			String name = SqlText.identifier(columns.get(i).name());
			boolean binary = columns.get(i).kind().isBinary();
			fields.add(binary ? "@s2_field_" + i : name);
			if (binary) {
				decoded.add(name + " = UNHEX(@s2_field_" + i + ")");
			}
		}
		// No file has this name, should a driver ever look for it
		String file = UUID.randomUUID() + (options.compressed ? ".tsv.gz" : ".tsv");
		String mode = switch (options.onDuplicate) {
			case REPLACE -> " REPLACE";
			// On SingleStore, IGNORE would also turn bad values into defaults
			case SKIP -> server.mariaDb() ? " IGNORE" : " SKIP DUPLICATE KEY ERRORS";
			default -> "";
		};
		// Notes about rounding would fill MariaDB's short list of warnings
		return new LoadDataStatement((server.mariaDb() ? "SET STATEMENT note_verbosity = '' FOR " : "")
				+ "LOAD DATA LOCAL INFILE '" + file + "'" + mode + " INTO TABLE " + options.table.toSql()
				+ " CHARACTER SET utf8mb4" + (server.backslashEscapes() ? "" : " FIELDS ESCAPED BY X'5C'") + fields
				+ decoded + (mode.endsWith("ERRORS") ? " MAX_ERRORS 0" : ""), options);
	}

}
