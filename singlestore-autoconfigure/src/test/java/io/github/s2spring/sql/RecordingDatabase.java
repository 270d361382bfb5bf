package io.github.s2spring.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

import javax.sql.DataSource;

import net.ttddyy.dsproxy.support.ProxyDataSourceBuilder;

import io.github.s2spring.test.TestDatabase;

/**
 * Records the text of statements, and has the embedded database run another in its place,
 * for SQL that only SingleStore understands.
 */
final class RecordingDatabase {

	private static final String BACKSLASH_PROBE = "SELECT LENGTH(";

	final List<String> received = new ArrayList<>();

	final DataSource dataSource;

	RecordingDatabase(TestDatabase database, UnaryOperator<String> replacement) {
		this(database.dataSource(), replacement);
	}

	RecordingDatabase(DataSource target, UnaryOperator<String> replacement) {
		this.dataSource = ProxyDataSourceBuilder.create(target).queryTransformer((statement) -> {
			if (statement.getQuery().startsWith(BACKSLASH_PROBE)) {
				return statement.getQuery();
			}
			this.received.add(statement.getQuery());
			return replacement.apply(statement.getQuery());
		}).build();
	}

	SingleStoreOperations operations() {
		return SingleStoreOperations.create(this.dataSource);
	}

	String last() {
		return this.received.get(this.received.size() - 1);
	}

}
