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
record Sql(String text, List<@Nullable Object> values) {

	static Sql of(String text, @Nullable Object... values) {
		return new Sql(text, Arrays.asList(values));
	}

	static Sql in(String expression, Collection<String> values) {
		return of(expression + " IN (" + String.join(", ", Collections.nCopies(values.size(), "?")) + ")",
				values.toArray());
	}

	static Sql join(String separator, List<Sql> parts) {
		StringJoiner text = new StringJoiner(separator);
		List<@Nullable Object> values = new ArrayList<>();
		for (Sql part : parts) {
			text.add(part.text);
			values.addAll(part.values);
		}
		return new Sql(text.toString(), values);
	}

	Sql then(Sql next) {
		return join("", List.of(this, next));
	}

	Sql where(List<Sql> conditions) {
		return conditions.isEmpty() ? this : then(join(" AND ", conditions).within(" WHERE ", ""));
	}

	Sql within(String prefix, String suffix) {
		return new Sql(prefix + this.text + suffix, this.values);
	}

	int update(JdbcOperations jdbc) {
		return jdbc.update(this.text, this.values.toArray());
	}

	<T> List<T> query(JdbcOperations jdbc, RowMapper<T> mapper) {
		return jdbc.query(this.text, mapper, this.values.toArray());
	}

}
