package io.github.s2spring.management;

import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * From a deployment's endpoint to a data source.
 */
final class DeploymentDataSources {

	private static final Pattern ENDPOINT = Pattern.compile("([\\w.-]+)(?::(\\d{1,5}))?");

	private DeploymentDataSources() {
	}

	static DataSource dataSource(DataSourceFactory factory, Deployment deployment, @Nullable String database,
			String user, String password) {
		Matcher endpoint = ENDPOINT.matcher(Objects.requireNonNullElse(deployment.endpoint(), ""));
		if (!endpoint.matches()) {
			throw new ManagementException("The deployment " + deployment.id()
					+ " has no usable endpoint. Wait until it is active, and read it again");
		}
		int port = (endpoint.group(2) != null) ? Integer.parseInt(endpoint.group(2)) : deployment.port();
		String name = (database == null && deployment instanceof StarterDeployment starter) ? starter.databaseName()
				: database;
		return factory.create(endpoint.group(1), port, name, user, password);
	}

	static DataSource connectorJ(String host, int port, @Nullable String database, String user, String password) {
		String path = (database != null) ? UriPaths.encode(database) : "";
		DriverManagerDataSource dataSource = new DriverManagerDataSource(
				"jdbc:mysql://" + host + ":" + port + "/" + path + "?sslMode=REQUIRED", user, password);
		// SingleStore is reported to refuse SET SESSION TRANSACTION READ ONLY
		Properties options = new Properties();
		options.setProperty("readOnlyPropagatesToServer", "false");
		dataSource.setConnectionProperties(options);
		return dataSource;
	}

}
