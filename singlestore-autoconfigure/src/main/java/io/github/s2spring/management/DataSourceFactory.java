package io.github.s2spring.management;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;

/**
 * Makes the data sources of {@link ManagementClient#dataSource}.
 */
@FunctionalInterface
public interface DataSourceFactory {

	/**
	 * Create a data source, without connecting.
	 * @param database the database to use, or {@code null} if the caller named none
	 */
	DataSource create(String host, int port, @Nullable String database, String user, String password);

}
