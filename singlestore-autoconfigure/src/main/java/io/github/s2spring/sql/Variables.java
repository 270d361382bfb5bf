package io.github.s2spring.sql;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlProvider;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.util.Assert;
import org.springframework.util.LinkedCaseInsensitiveMap;

import io.github.s2spring.internal.sql.SqlText;
import io.github.s2spring.sql.statement.BackslashEscapes;

/**
 * The engine variables of one {@link VariableScope}. A session variable stays on its
 * pooled connection: set it, use it and restore it inside
 * {@link SingleStoreOperations#inSession}.
 */
public final class Variables {

	private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

	private static final int MAX_SCALE = 1000;

	private final JdbcTemplate template;

	private final VariableScope scope;

	Variables(JdbcTemplate template, VariableScope scope) {
		this.template = template;
		this.scope = scope;
	}

	/**
	 * Read a variable: a {@code Boolean} for on, off, true and false, otherwise text.
	 * @throws EmptyResultDataAccessException if there is none of that name
	 */
	public Object get(String name) {
		return interpret(text(name));
	}

	/**
	 * Read a variable and convert it.
	 * @return the value, or {@code null} if it is empty and the type is not text
	 * @throws EmptyResultDataAccessException if there is none of that name
	 */
	public <T> @Nullable T get(String name, Class<T> type) {
		return DefaultConversionService.getSharedInstance().convert(text(name), type);
	}

	/**
	 * List all variables, with values as {@link #get(String)} gives them. Keys ignore
	 * case.
	 */
	public Map<String, Object> toMap() {
		Map<String, Object> values = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
		query(this.scope.show()).forEach((row) -> values.put(row.getKey(), interpret(row.getValue())));
		return values;
	}

	/**
	 * Write a variable.
	 * @param value a boolean, a number, text or an enum constant
	 */
	public void set(String name, Object value) {
		this.template.execute(new Assignment(this.scope.set(checked(name), toSql(value))));
	}

	private String text(String name) {
		// An underscore is a wildcard in LIKE, so other names may come back too
		List<String> values = query(this.scope.show() + " LIKE " + SqlText.literal(checked(name))).stream()
			.filter((row) -> row.getKey().equalsIgnoreCase(name))
			.map(Map.Entry::getValue)
			.toList();
		if (values.isEmpty()) {
			throw new EmptyResultDataAccessException(this.scope.show() + " lists no variable named " + name, 1);
		}
		return DataAccessUtils.requiredSingleResult(values);
	}

	private List<Map.Entry<String, String>> query(String sql) {
		JdbcTemplate unlimited = new JdbcTemplate(this.template);
		unlimited.setMaxRows(-1);
		return unlimited.query(sql,
				(row, number) -> Map.entry(row.getString(1), Objects.toString(row.getString("Value"), "")));
	}

	private static String checked(String name) {
		Assert.isTrue(NAME.matcher(name).matches(),
				() -> "'" + name + "' is not a variable name; use letters, digits and underscores");
		return name;
	}

	private static Object interpret(String text) {
		return switch (text.toLowerCase(Locale.ROOT)) {
			case "on", "true" -> true;
			case "off", "false" -> false;
			default -> text;
		};
	}

	private static String toSql(Object value) {
		if (value instanceof Boolean on) {
			return on ? "'ON'" : "'OFF'";
		}
		if (value instanceof Number number) {
			Assert.isTrue(Double.isFinite(number.doubleValue()), "A variable takes only a finite number");
			BigDecimal decimal = new BigDecimal(number.toString());
			// Written out, 1e-999999999 would fill the heap
			Assert.isTrue(decimal.scale() <= MAX_SCALE,
					"A variable takes a number of at most " + MAX_SCALE + " decimal places");
			return decimal.toPlainString();
		}
		if (value instanceof Enum<?> constant) {
			return SqlText.literal(constant.name());
		}
		Assert.isInstanceOf(CharSequence.class, value, "A variable takes a boolean, a number, text or an enum");
		return SqlText.literal(value.toString());
	}

	private record Assignment(String sql) implements StatementCallback<Boolean>, SqlProvider {

		@Override
		public Boolean doInStatement(Statement statement) throws SQLException {
			BackslashEscapes.require(statement.getConnection(), this.sql);
			return statement.execute(this.sql);
		}

		@Override
		public String getSql() {
			return this.sql;
		}

	}

}
