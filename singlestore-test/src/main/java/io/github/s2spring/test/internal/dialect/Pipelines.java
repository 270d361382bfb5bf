package io.github.s2spring.test.internal.dialect;

import java.util.Locale;
import java.util.Map;

import io.github.s2spring.test.internal.syntax.Node;
import io.github.s2spring.test.internal.syntax.Node.Kind;
import io.github.s2spring.test.internal.syntax.Nodes;

/**
 * Records pipelines and links, so that a migration which has them runs. Their sources are
 * never contacted, and their credentials are not kept.
 */
final class Pipelines {

	private Pipelines() {
	}

	static String state(boolean running) {
		return running ? "Running" : "Stopped";
	}

	static void create(Statement statement) {
		Nodes nodes = statement.nodes;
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

	static void createLink(Statement statement) {
		Node type = statement.nodes.at(statement.nodes.find(0, "AS") + 1);
		if (type.kind() != Kind.WORD) {
			throw SqlError.syntax("CREATE LINK name AS type");
		}
		record(statement, "Link", statement.cluster.links, type.key());
	}

	/**
	 * Start or stop pipelines. One that runs in the foreground is done at once.
	 */
	static void run(Statement statement) {
		Nodes nodes = statement.nodes;
		Map<Name, Boolean> pipelines = statement.cluster.pipelines;
		boolean start = nodes.is(0, "START");
		boolean running = start && !nodes.has("FOREGROUND");
		if (nodes.is(1, "ALL")) {
			String database = statement.session.database();
			statement
				.answer(() -> pipelines.replaceAll((name, was) -> name.database().equals(database) ? running : was));
			return;
		}
		int nameAt = nodes.skip(nodes.skip(2, "IF", "NOT", "RUNNING"), "IF", "RUNNING");
		Name name = statement.name(nameAt);
		statement.answer(() -> {
			if (existing("Pipeline", pipelines, name) == start && nameAt == 2) {
				throw SqlError
					.invalid("Pipeline '" + name.object() + "' is already " + state(start).toLowerCase(Locale.ROOT));
			}
			pipelines.put(name, running);
		});
	}

	static void alter(Statement statement) {
		Name name = statement.name(2);
		statement.answer(() -> existing("Pipeline", statement.cluster.pipelines, name));
	}

	static void dropPipeline(Statement statement) {
		drop(statement, "Pipeline", statement.cluster.pipelines);
	}

	static void dropLink(Statement statement) {
		drop(statement, "Link", statement.cluster.links);
	}

	static void warn(Statement statement, String kind, Name name) {
		statement.cluster.warnOnce(name.database(), "pipelines", kind + " '" + name.object()
				+ "' is only recorded: on the embedded server, pipelines and links load nothing");
	}

	private static <T> void record(Statement statement, String kind, Map<Name, T> objects, T value) {
		Nodes nodes = statement.nodes;
		int nameAt = nodes.skip(nodes.find(0, "PIPELINE|LINK") + 1, "IF", "NOT", "EXISTS");
		Name name = statement.name(nameAt);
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

	private static void drop(Statement statement, String kind, Map<Name, ?> objects) {
		int nameAt = statement.nodes.skip(2, "IF", "EXISTS");
		Name name = statement.name(nameAt);
		statement.answer(() -> {
			if (nameAt == 2) {
				existing(kind, objects, name);
			}
			objects.remove(name);
		});
	}

	private static <T> T existing(String kind, Map<Name, T> objects, Name name) {
		T value = objects.get(name);
		if (value == null) {
			throw SqlError.invalid(kind + " '" + name.object() + "' does not exist");
		}
		return value;
	}

}
