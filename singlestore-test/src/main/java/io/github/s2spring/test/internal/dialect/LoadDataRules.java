package io.github.s2spring.test.internal.dialect;

import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * The clauses of {@code LOAD DATA} that only SingleStore has.
 */
final class LoadDataRules {

	private LoadDataRules() {
	}

	static void translateClauses(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		SqlNodes source = nodes.range(0, nodes.find(0, "INTO"));
		if (source.has("S3|FS|GCS|AZURE|HDFS|KAFKA|LINK")) {
			throw SqlError.unsupported("LOAD DATA " + nodes.at(2).key());
		}
		if (nodes.has("FORMAT", "JSON|AVRO|PARQUET")) {
			throw SqlError.unsupported(
					"LOAD DATA ... FORMAT " + nodes.at(nodes.find(0, "FORMAT", "JSON|AVRO|PARQUET") + 1).key());
		}
		if (source.has("SKIP", "ALL|CONSTRAINT|PARSER")) {
			throw SqlError.unsupported("LOAD DATA ... SKIP " + source.at(source.find(0, "SKIP") + 1).key() + " ERRORS");
		}
		String file = source.at(source.find(0, "INFILE") + 1).value();
		if (file.endsWith(".lz4") || (file.endsWith(".gz") && !source.has("LOCAL"))) {
			throw SqlError.unsupported("LOAD DATA of a compressed file, other than a LOCAL .gz one");
		}
		if (file.endsWith(".gz")) {
			statement.plan.expectGzippedFile();
		}
		// The engine has no limit on errors, which is what 0 asks for
		int limit = nodes.find(source.size(), "MAX_ERRORS");
		if (limit + 1 < nodes.size() && nodes.at(limit + 1).sql().equals("0")) {
			nodes.remove(limit, limit + 2);
		}
		int skip = source.find(0, "SKIP", "DUPLICATE", "KEY", "ERRORS");
		if (skip < source.size()) {
			nodes.replace(skip, skip + 4, "IGNORE");
		}
	}

	/**
	 * SingleStore rounds values without a word. The engine's notes about that would fill
	 * its short list of warnings, where a client has to look for bad values.
	 */
	static void silenceNotes(ClientStatement statement) {
		statement.nodes.insert(0, "SET STATEMENT note_verbosity = '' FOR");
	}

}
