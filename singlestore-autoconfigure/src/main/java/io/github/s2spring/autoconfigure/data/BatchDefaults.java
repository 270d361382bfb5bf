package io.github.s2spring.autoconfigure.data;

import java.util.function.Supplier;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.support.DatabaseType;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcProperties;
import org.springframework.boot.sql.init.DatabaseInitializationMode;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.util.StringUtils;

/**
 * Has Spring Batch treat SingleStore as a MySQL that has only READ COMMITTED. Batch would
 * refuse the vendor's product name. What the application sets is kept.
 */
final class BatchDefaults implements BeanPostProcessor {

	private final Supplier<@Nullable DataSource> dataSource;

	BatchDefaults(Supplier<@Nullable DataSource> dataSource) {
		this.dataSource = dataSource;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		// Connects only if Batch itself would connect to detect the database
		if (bean instanceof BatchJdbcProperties properties
				&& (properties.getDatabaseType() == null || needsPlatform(properties)) && isOnSingleStore()) {
			complete(properties);
		}
		return bean;
	}

	private boolean isOnSingleStore() {
		DataSource dataSource = this.dataSource.get();
		if (dataSource == null) {
			return false;
		}
		JdbcTemplate database = new JdbcTemplate(dataSource);
		// Connector/J calls every server MySQL, so then the server is asked.
		return ProductName.isSingleStore(database) || (ProductName.isMySql(database)
				&& !database.queryForList("SHOW VARIABLES LIKE 'memsql_version'").isEmpty());
	}

	private static boolean needsPlatform(BatchJdbcProperties properties) {
		return !StringUtils.hasText(properties.getPlatform())
				&& properties.getInitializeSchema() != DatabaseInitializationMode.NEVER;
	}

	private static void complete(BatchJdbcProperties properties) {
		if (properties.getDatabaseType() == null) {
			properties.setDatabaseType(DatabaseType.MYSQL);
		}
		if (needsPlatform(properties)) {
			properties.setPlatform("mysql");
		}
		if (properties.getIsolationLevelForCreate() == null) {
			// SingleStore refuses Batch's default, SERIALIZABLE.
			properties.setIsolationLevelForCreate(Isolation.READ_COMMITTED);
		}
	}

}
