package io.github.s2spring.dataapi;

import java.util.ArrayList;
import java.util.List;

import io.github.s2spring.internal.sql.SqlScanner;

/**
 * SQL cut at its {@code ?} placeholders.
 */
final class SqlTemplate {

	private final List<String> pieces = new ArrayList<>();

	SqlTemplate(String sql) {
		SqlScanner scanner = new SqlScanner(sql);
		int from = 0;
		while (scanner.next()) {
			if (scanner.is("?")) {
				this.pieces.add(sql.substring(from, scanner.start()));
				from = scanner.end();
			}
		}
		this.pieces.add(sql.substring(from));
	}

	int parameterCount() {
		return this.pieces.size() - 1;
	}

	DataApiRequest fill(List<BoundArgument> arguments) {
		return appendTo(new DataApiRequest(), arguments);
	}

	DataApiRequest appendTo(DataApiRequest body, List<BoundArgument> arguments) {
		body.append(this.pieces.get(0));
		for (int i = 0; i < arguments.size(); i++) {
			arguments.get(i).appendTo(body);
			body.append(this.pieces.get(i + 1));
		}
		return body;
	}

}
