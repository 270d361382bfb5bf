package io.github.s2spring.test.internal.dialect;

import java.util.Locale;
import java.util.Map;

import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNode.Kind;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Records pipelines and links, so that a migration which has them runs. Their sources are
 * never contacted, and their credentials are not kept.
 */
final class PipelineRules {

	private PipelineRules() {
	}

	static String state(boolean running) {
		return running ? "Running" : "Stopped";
	}

	static void create(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		int into = nodes.find(0, "INTO", "TABLE");
		if (!nodes.has("AS", "LOAD", "DATA") || !nodes.has("INTO", "TABLE|PROCEDURE")) {
			throw SqlError.syntax("CREATE PIPELINE name AS LOAD DATA source INTO TABLE or INTO PROCEDURE");
		}
		if (into < nodes.size()) {
			String table = statement.name(into + 2).sql();
			statement.plan.first(() -> statement.session.engine.run("SHOW COLUMNS FROM " + table));
		}
		record(statement, "Pipeline", statement.cluster.pipelines, false);
	}

	static void createLink(ClientStatement statement) {
		SqlNode type = statement.nodes.at(statement.nodes.find(0, "AS") + 1);
		if (type.kind() != Kind.WORD) {
			throw SqlError.syntax("CREATE LINK name AS type");
		}
		record(statement, "Link", statement.cluster.links, type.key());
	}

	/**
	 * Start or stop pipelines. One that runs in the foreground is done at once.
	 */
	static void run(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		Map<QualifiedName, Boolean> pipelines = statement.cluster.pipelines;
		boolean start = nodes.is(0, "START");
		boolean running = start && !nodes.has("FOREGROUND");
		if (nodes.is(1, "ALL")) {
			String database = statement.session.database();
			statement
				.answer(() -> pipelines.replaceAll((name, was) -> name.database().equals(database) ? running : was));
			return;
		}
		int nameAt = nodes.skip(nodes.skip(2, "IF", "NOT", "RUNNING"), "IF", "RUNNING");
		QualifiedName name = statement.name(nameAt);
		statement.answer(() -> {
			if (existing("Pipeline", pipelines, name) != start) {
				pipelines.put(name, running);
			}
			else if (nameAt == 2) {
				throw SqlError
					.invalid("Pipeline '" + name.object() + "' is already " + state(start).toLowerCase(Locale.ROOT));
			}
		});
	}

	static void alter(ClientStatement statement) {
		QualifiedName name = statement.name(2);
		statement.answer(() -> existing("Pipeline", statement.cluster.pipelines, name));
	}

	static void dropPipeline(ClientStatement statement) {
		drop(statement, "Pipeline", statement.cluster.pipelines);
	}

	static void dropLink(ClientStatement statement) {
		drop(statement, "Link", statement.cluster.links);
	}

	static void warn(ClientStatement statement, String kind, QualifiedName name) {
		statement.cluster.warnOnce(name.database(), "pipelines", kind + " '" + name.object()
				+ "' is only recorded: on the embedded server, pipelines and links load nothing");
	}

	private static <T> void record(ClientStatement statement, String kind, Map<QualifiedName, T> objects, T value) {
		SqlNodes nodes = statement.nodes;
		int nameAt = nodes.skip(nodes.find(0, "PIPELINE|LINK") + 1, "IF", "NOT", "EXISTS");
		QualifiedName name = statement.name(nameAt);
		boolean replace = nodes.is(1, "OR");
		boolean optional = nodes.is(nameAt - 1, "EXISTS");
		statement.answer(() -> {
			if (name.database().isEmpty()) {
				throw new SqlError(1046, "3D000", "No database selected");
			}
			if (objects.putIfAbsent(name, value) != null && !replace && !optional) {
				throw SqlError.invalid(kind + " '" + name.object() + "' already exists");
			}
			warn(statement, kind, name);
		});
	}

	private static void drop(ClientStatement statement, String kind, Map<QualifiedName, ?> objects) {
		int nameAt = statement.nodes.skip(2, "IF", "EXISTS");
		QualifiedName name = statement.name(nameAt);
		statement.answer(() -> {
			if (nameAt == 2) {
				existing(kind, objects, name);
			}
			objects.remove(name);
		});
	}

	private static <T> T existing(String kind, Map<QualifiedName, T> objects, QualifiedName name) {
		T value = objects.get(name);
		if (value == null) {
			throw SqlError.invalid(kind + " '" + name.object() + "' does not exist");
		}
		return value;
	}

}
