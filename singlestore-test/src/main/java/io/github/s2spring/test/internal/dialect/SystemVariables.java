package io.github.s2spring.test.internal.dialect;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNode;
import io.github.s2spring.test.internal.syntax.SqlNodes;
import io.github.s2spring.test.internal.value.EmulatedType;
import io.github.s2spring.test.internal.value.PackedVectorType;

/**
 * The system variables that the engine lacks, which the front keeps itself.
 */
final class SystemVariables {

	private static final Map<String, Object> FIXED = Map.of("memsql_version", "8.9.3", "aggregator_id", 1L,
			"table_name_case_sensitivity", true, "version_comment",
			"SingleStoreDB source distribution (compatible; MySQL Enterprise & MySQL Commercial)");

	private static final Map<String, Object> SETTABLE = Map.of("enable_extended_types_metadata", false,
			"vector_type_project_format", "JSON", "enable_external_functions", false, "enable_multipartition_queries",
			true, "ignore_foreign_keys", false, "default_table_type", "COLUMNSTORE", "default_partitions_per_leaf",
			(long) ServerState.PARTITIONS, "log_file_size_partitions", 268435456L, "log_file_size_ref_dbs", 67108864L);

	private static final Map<String, String> CHOICES = Map.of("vector_type_project_format", "JSON|BINARY",
			"default_table_type", "COLUMNSTORE|ROWSTORE");

	private static final Pattern REFERENCE = Pattern.compile("@@(?:(global|session|local)\\.)?(\\w+)");

	private SystemVariables() {
	}

	static Object value(ClientSession session, String name) {
		return Objects.requireNonNull(all(session, false).get(name));
	}

	static boolean isOn(ClientSession session, String name) {
		return Boolean.TRUE.equals(value(session, name));
	}

	static Map<String, Object> all(ClientSession session, boolean global) {
		Map<String, Object> values = new HashMap<>(FIXED);
		values.putAll(SETTABLE);
		values.putAll(session.cluster.variables);
		values.putAll(global ? Map.of() : session.variables);
		return values;
	}

	static int read(ClientStatement statement, SqlNodes nodes, int at) {
		if (nodes.is(at + 1, ":=")) {
			noteType(statement, nodes.at(at), statement.types.of(nodes.range(at + 2, nodes.find(at, ",|FROM|AS"))));
		}
		else if (nodes.is(at - 1, "INTO")) {
			List<TrackedColumn> result = statement.types.result();
			List<SqlNodes> targets = nodes.range(at, nodes.find(at, "FROM")).items();
			for (int i = 0; i < targets.size(); i++) {
				noteType(statement, targets.get(i).at(0), (i < result.size()) ? result.get(i).type() : null);
			}
		}
		Matcher reference = REFERENCE.matcher(nodes.at(at).text().toLowerCase(Locale.ROOT));
		if (!reference.matches() || !isKept(reference.group(2))) {
			return at;
		}
		Object value = Objects
			.requireNonNull(all(statement.session, "global".equals(reference.group(1))).get(reference.group(2)));
		// In ORDER BY, a bare number would be a column's position
		String sql = (value instanceof String text) ? SqlLiterals.string(text) : "(" + value + " + 0)";
		return nodes.replace(at, at + 1, sql);
	}

	static void set(ClientStatement statement) {
		SqlNodes nodes = statement.nodes;
		if (nodes.is(1, "CLUSTER") && !nodes.is(2, "=|:=")) {
			nodes.remove(1, 2);
		}
		// GLOBAL covers later assignments too, even if the one that has it is removed
		StringBuilder scope = new StringBuilder();
		nodes.editItems(1, (item) -> assign(statement, item, scope));
		if (nodes.size() == 1 && statement.plan.needsFront()) {
			nodes.replaceAll(ClientStatement.NO_OP);
		}
	}

	private static void assign(ClientStatement statement, SqlNodes item, StringBuilder scope) {
		int nameAt = item.skip(0, "GLOBAL|SESSION|LOCAL");
		if (nameAt > 0) {
			scope.replace(0, scope.length(), item.at(0).key());
		}
		boolean bare = item.at(nameAt).isName();
		Matcher reference = REFERENCE.matcher(((bare ? "@@" : "") + item.at(nameAt).value()).toLowerCase(Locale.ROOT));
		String name = (reference.matches() && item.is(nameAt + 1, "=|:=")) ? reference.group(2) : "";
		SqlNodes value = item.from(nameAt + 2);
		ExpressionRules.rewrite(statement, value);
		noteType(statement, item.at(0), statement.types.of(value));
		if (isKept(name)) {
			boolean global = bare ? "GLOBAL".contentEquals(scope) : "global".equals(reference.group(1));
			statement.plan.first(() -> store(statement.session, global, name, evaluate(statement.session, value)));
			item.remove(0, item.size());
			return;
		}
		DialectRestrictions.variable(statement, name, value.at(0).value().toUpperCase(Locale.ROOT));
		if (!value.sql().equals(item.sql(nameAt + 2, item.size()))) {
			item.replace(nameAt + 2, item.size(), value.sql());
		}
		if (bare && nameAt == 0 && !name.isEmpty() && statement.plan.needsFront()) {
			item.insert(0, scope.toString());
		}
	}

	/**
	 * The engine holds a user variable's bytes, and the front its type if it is a vector.
	 */
	private static void noteType(ClientStatement statement, SqlNode variable, @Nullable EmulatedType type) {
		statement.plan.note(() -> statement.session.vectorVariables.compute(variable.text().toLowerCase(Locale.ROOT),
				(name, before) -> (type instanceof PackedVectorType vector) ? vector : null));
	}

	private static boolean isKept(String name) {
		return FIXED.containsKey(name) || SETTABLE.containsKey(name);
	}

	private static String evaluate(ClientSession session, SqlNodes value) {
		boolean literal = value.size() == 1 && (value.at(0).isName() || value.at(0).isString());
		String text = literal ? value.at(0).value()
				: session.engine.run("SELECT COALESCE(CONCAT(" + value.sql() + "), 'NULL') LIMIT 1").get(0);
		return text.toUpperCase(Locale.ROOT);
	}

	private static void store(ClientSession session, boolean global, String name, String text) {
		Map<String, Object> values = global ? session.cluster.variables : session.variables;
		Object initial = SETTABLE.get(name);
		if (initial == null) {
			throw new SqlError(1238, "HY000", "Variable '" + name + "' is a read only variable");
		}
		if (text.equals("DEFAULT")) {
			values.remove(name);
		}
		else if (initial instanceof Boolean && text.matches("ON|TRUE|1|OFF|FALSE|0")) {
			values.put(name, text.matches("ON|TRUE|1"));
		}
		else if (initial instanceof Long && text.matches("\\d{1,18}")) {
			values.put(name, Long.valueOf(text));
		}
		else if (initial instanceof String && text.matches(Objects.requireNonNull(CHOICES.get(name)))) {
			values.put(name, text);
		}
		else {
			throw new SqlError(1231, "42000", "Variable '" + name + "' can't be set to the value of '" + text + "'");
		}
	}

}
