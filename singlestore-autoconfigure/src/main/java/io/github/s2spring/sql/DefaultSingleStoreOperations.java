package io.github.s2spring.sql;

import java.sql.Connection;
import java.util.function.Function;
import java.util.function.IntSupplier;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.Assert;

import io.github.s2spring.sql.parallel.ReaderPool;

final class DefaultSingleStoreOperations implements SingleStoreOperations {

	private final JdbcTemplate template;

	private final DataSource dataSource;

	private final SingleStoreTypes types;

	private final ReaderPool pool;

	DefaultSingleStoreOperations(JdbcTemplate template, SingleStoreTypes types, IntSupplier maxPoolSize) {
		DataSource dataSource = template.getDataSource();
		Assert.notNull(dataSource, "The JdbcTemplate needs a DataSource");
		this.template = template;
		this.dataSource = dataSource;
		this.types = types;
		this.pool = new ReaderPool(dataSource, maxPoolSize);
	}

	@Override
	public Show show() {
		return new Show(this.template);
	}

	@Override
	public Variables variables(VariableScope scope) {
		return new Variables(this.template, scope);
	}

	@Override
	public Select select(String sql) {
		return new Select(this.template, this.types, this.pool, sql);
	}

	@Override
	public <T extends @Nullable Object> T inSession(Function<UserVariables, T> callback) {
		Connection connection = DataSourceUtils.getConnection(this.dataSource);
		boolean bind = !TransactionSynchronizationManager.hasResource(this.dataSource);
		if (bind) {
			TransactionSynchronizationManager.bindResource(this.dataSource, new ConnectionHolder(connection));
		}
		try (UserVariables.SessionScope scope = UserVariables.open(this.template, this.types)) {
			return callback.apply(scope.variables());
		}
		finally {
			if (bind) {
				TransactionSynchronizationManager.unbindResource(this.dataSource);
			}
			DataSourceUtils.releaseConnection(connection, this.dataSource);
		}
	}

}
