package io.github.s2spring.sample;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Component;

import io.github.s2spring.fusion.FusionContext;
import io.github.s2spring.fusion.FusionGrammar;
import io.github.s2spring.fusion.FusionParams;
import io.github.s2spring.fusion.FusionSQLResult;
import io.github.s2spring.fusion.SQLHandler;

/**
 * A handler that queries through the caller's connection, and so sees the rows that the
 * caller has not yet committed.
 */
@Component
@FusionGrammar("""
		SUMMARIZE column_name table_name;

		column_name = COLUMN '<column-name>'
		table_name = OF TABLE '<table-name>'

		Description
		-----------
		Counts the values of a numeric column, and gives the least, the greatest and their sum.
		""")
class SummarizeColumn implements SQLHandler {

	@Override
	public FusionSQLResult run(FusionParams params, FusionContext context) throws SQLException {
		String sql = "SELECT COUNT(%1$s) AS count, MIN(%1$s) AS min, MAX(%1$s) AS max, SUM(%1$s) AS sum FROM %2$s"
			.formatted(quote(params.string("column_name")), quote(params.string("table_name")));
		JdbcClient caller = JdbcClient.create(new SingleConnectionDataSource(context.connection(), true));
		return FusionSQLResult.of(Summary.class, List.of(caller.sql(sql).query(Summary.class).single()));
	}

	@Override
	public boolean readOnly() {
		return true;
	}

	// A name cannot be bound to a placeholder, so it has to be quoted
	private static String quote(String name) {
		return "`" + name.replace("`", "``") + "`";
	}

	record Summary(long count, @Nullable BigDecimal min, @Nullable BigDecimal max, @Nullable BigDecimal sum) {
	}

}
