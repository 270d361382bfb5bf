package io.github.s2spring.management;

import java.util.Objects;
import java.util.Properties;

import javax.sql.DataSource;

import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

import io.github.s2spring.internal.http.HostAndPort;

/**
 * Creates a data source for a deployment's endpoint.
 */
final class DeploymentDataSources {

	private DeploymentDataSources() {
	}

	static DataSource dataSource(DataSourceFactory factory, Deployment deployment, @Nullable String database,
			String user, String password) {
		HostAndPort endpoint = endpointOf(deployment);
		int port = Objects.requireNonNullElse(endpoint.port(), deployment.port());
		String name = (database == null && deployment instanceof StarterDeployment starter) ? starter.databaseName()
				: database;
		return factory.create(endpoint.host(), port, name, user, password);
	}

	private static HostAndPort endpointOf(Deployment deployment) {
		String text = Objects.requireNonNullElse(deployment.endpoint(), "");
		try {
			// Stricter than HostAndPort, which allows an empty, IPv6 or non-ASCII host
			if (text.matches("[\\w.-]+(:\\d{1,5})?")) {
				return HostAndPort.parse(text);
			}
		}
		catch (IllegalArgumentException ex) {
			// The port is out of range
		}
		throw new ManagementException("The deployment " + deployment.id()
				+ " has no usable endpoint. Wait until it is active, and read it again");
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
