package io.github.s2spring.ingest;

import com.zaxxer.hikari.HikariDataSource;

import io.github.s2spring.Route;
import io.github.s2spring.test.TestDatabase;

/**
 * The kinds of connection that a load meets, with the method that each leads to.
 */
enum LoadRoute {

	CONNECTOR_J(Route.CONNECTOR_J, "allowLoadLocalInfileInPath=", LoadMethod.LOAD_DATA),

	CONNECTOR_J_WITHOUT_LOCAL_DATA(Route.CONNECTOR_J, "allowLoadLocalInfile=false", LoadMethod.INSERT),

	VENDOR(Route.VENDOR, "allowLocalInfile=true", LoadMethod.LOAD_DATA),

	VENDOR_WITHOUT_LOCAL_DATA(Route.VENDOR, "allowLocalInfile=false", LoadMethod.INSERT),

	ENGINE(Route.ENGINE, "allowLoadLocalInfileInPath=", LoadMethod.LOAD_DATA);

	final LoadMethod method;

	private final Route route;

	private final String parameter;

	LoadRoute(Route route, String parameter, LoadMethod method) {
		this.route = route;
		this.parameter = parameter;
		this.method = method;
	}

	String url(TestDatabase database) {
		String url = this.route.jdbcUrl(database);
		return url + (url.contains("?") ? "&" : "?") + this.parameter;
	}

	HikariDataSource pool(TestDatabase database, int size) {
		HikariDataSource pool = new HikariDataSource();
		pool.setJdbcUrl(url(database));
		pool.setUsername(database.user());
		pool.setPassword(database.password());
		pool.setMaximumPoolSize(size);
		pool.setMinimumIdle(0);
		return pool;
	}

}
