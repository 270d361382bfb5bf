package io.github.s2spring.test.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.github.s2spring.test.internal.syntax.SqlLiterals;
import io.github.s2spring.test.internal.syntax.SqlNodes;

/**
 * Turns {@code MATCH (TABLE t) AGAINST ('column:(terms)')} into the engine's boolean
 * search. It finds the same rows for plain words and phrases, but scores them its own
 * way.
 */
final class FullTextSearch {

	private static final String TERM = "\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\w\\x80-\\xFF]++\\*?+";

	private static final Pattern CLAUSE = Pattern.compile("\\s*+(?:(AND|OR)\\s++)?(\\w++):\\s*+(?:\\(((?:\\s*+[+-]?+(?:"
			+ TERM + "))++)\\s*+\\)|(" + TERM + "))\\s*+");

	private static final Pattern SIGNED_TERM = Pattern.compile("([+-]?+)(" + TERM + ")");

	private FullTextSearch() {
	}

	static int match(ClientStatement statement, SqlNodes nodes, int at) {
		SqlNodes subject = nodes.at(at + 1).content();
		if (!subject.is(0, "TABLE") || !nodes.is(at + 2, "AGAINST")) {
			return at;
		}
		String table = subject.sql(1, subject.size());
		SqlNodes query = nodes.at(at + 3).content();
		if (query.size() == 1 && query.at(0).isString()) {
			return nodes.replace(at, at + 4, ofLiteral(table, query.at(0).value()));
		}
		List<String> columns = statement.scope.around(nodes.at(at))
			.outwards()
			.flatMap((scope) -> scope.sources.stream())
			.filter((source) -> source.alias().equalsIgnoreCase(subject.last().value()))
			.limit(1)
			.flatMap((source) -> (source.table() != null) ? source.table().fullTextColumns.stream() : Stream.empty())
			.toList();
		if (columns.size() != 1) {
			throw SqlError
				.unsupported("MATCH (TABLE ...) with a query that is not a literal, unless the index has one column");
		}
		return nodes.replace(at, at + 4, search(table, columns.get(0),
				StoredFunctions.call("search_terms", SqlLiterals.string(columns.get(0)) + ", " + query.sql())));
	}

	private static String ofLiteral(String table, String query) {
		List<String> searches = new ArrayList<>();
		List<String> operators = new ArrayList<>();
		Matcher clause = CLAUSE.matcher(query);
		while (clause.lookingAt()) {
			operators.add(Objects.requireNonNullElse(clause.group(1), "OR"));
			String terms = terms(Objects.requireNonNullElse(clause.group(3), clause.group(4)));
			searches.add(search(table, clause.group(2), SqlLiterals.string(terms)));
			clause.region(clause.end(), query.length());
		}
		if (searches.isEmpty() || clause.regionStart() < query.length()) {
			throw unsupported();
		}
		String score = "(" + String.join(" + ", searches) + ")";
		return needsAll(operators.subList(1, operators.size()))
				? "IF(" + String.join(" AND ", searches) + ", " + score + ", 0)" : score;
	}

	private static String terms(String lucene) {
		List<String> terms = new ArrayList<>();
		List<String> operators = new ArrayList<>();
		String operator = "OR";
		for (Matcher term = SIGNED_TERM.matcher(lucene); term.find();) {
			if (term.group().matches("AND|OR|NOT")) {
				operator = term.group();
			}
			else {
				operators.add(operator);
				terms.add(term.group().replaceAll("\\\\.", " "));
				operator = "OR";
			}
		}
		if (terms.isEmpty() || operators.contains("NOT")) {
			throw unsupported();
		}
		boolean all = needsAll(operators.subList(1, operators.size()));
		terms.replaceAll((term) -> (all && !term.startsWith("+") && !term.startsWith("-")) ? "+" + term : term);
		return String.join(" ", terms);
	}

	private static boolean needsAll(List<String> operators) {
		if (operators.contains("AND") && operators.contains("OR")) {
			throw unsupported();
		}
		return operators.contains("AND");
	}

	private static String search(String table, String column, String terms) {
		return "MATCH (" + table + "." + SqlLiterals.name(column) + ") AGAINST (" + terms + " IN BOOLEAN MODE)";
	}

	private static SqlError unsupported() {
		return SqlError.unsupported(
				"MATCH (TABLE ...) with more than column:(words and \"phrases\"), joined all by AND or all by OR");
	}

}
