package io.github.s2spring.ai.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;

/**
 * A piece of SQL with the values of its parameters.
 */
record SqlFragment(String text, List<@Nullable Object> values) {

	static SqlFragment of(String text, @Nullable Object... values) {
		return new SqlFragment(text, Arrays.asList(values));
	}

	static SqlFragment in(String expression, Collection<String> values) {
		return of(expression + " IN (" + String.join(", ", Collections.nCopies(values.size(), "?")) + ")",
				values.toArray());
	}

	static SqlFragment join(String separator, List<SqlFragment> parts) {
		StringJoiner text = new StringJoiner(separator);
		List<@Nullable Object> values = new ArrayList<>();
		for (SqlFragment part : parts) {
			text.add(part.text);
			values.addAll(part.values);
		}
		return new SqlFragment(text.toString(), values);
	}

	SqlFragment then(SqlFragment next) {
		return join("", List.of(this, next));
	}

	SqlFragment where(List<SqlFragment> conditions) {
		return conditions.isEmpty() ? this : then(join(" AND ", conditions).within(" WHERE ", ""));
	}

	SqlFragment within(String prefix, String suffix) {
		return new SqlFragment(prefix + this.text + suffix, this.values);
	}

	int update(JdbcOperations jdbc) {
		return jdbc.update(this.text, this.values.toArray());
	}

	<T> List<T> query(JdbcOperations jdbc, RowMapper<T> mapper) {
		return jdbc.query(this.text, mapper, this.values.toArray());
	}

}
