package io.github.s2spring.sql;

import java.util.function.Function;
import java.util.function.IntSupplier;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * SingleStore's own abilities, on top of a {@link JdbcTemplate}: {@code SHOW}, variables,
 * exports and parallel reads. Thread-safe. Failures are Spring's
 * {@code DataAccessException}s.
 */
public interface SingleStoreOperations {

	/**
	 * Return the {@code SHOW} statements.
	 */
	Show show();

	/**
	 * Return the engine variables of a scope.
	 */
	Variables variables(VariableScope scope);

	/**
	 * Start a query whose rows are to be exported or read in parallel.
	 * @param sql a {@code SELECT} with {@code ?} or {@code :name} parameters
	 */
	Select select(String sql);

	/**
	 * Run a callback on one connection, as user-defined variables, session variables and
	 * {@code SHOW WARNINGS} require. Every {@code JdbcTemplate} and {@code JdbcClient} of
	 * the same data source uses that connection on this thread meanwhile. It starts no
	 * transaction, and joins one that is under way.
	 */
	<T extends @Nullable Object> T inSession(Function<UserVariables, T> callback);

	/**
	 * Create an instance with default settings.
	 */
	static SingleStoreOperations create(DataSource dataSource) {
		return create(new JdbcTemplate(dataSource));
	}

	/**
	 * Create an instance with the template's data source, settings and exception
	 * translator.
	 */
	static SingleStoreOperations create(JdbcTemplate template) {
		return create(template, SingleStoreTypes.create(), () -> 0);
	}

	/**
	 * Create an instance, with full control.
	 * @param maxPoolSize the most connections that the data source gives at once, or 0 if
	 * not known. HikariCP is asked directly.
	 */
	static SingleStoreOperations create(JdbcTemplate template, SingleStoreTypes types, IntSupplier maxPoolSize) {
		return new DefaultSingleStoreOperations(template, types, maxPoolSize);
	}

}
