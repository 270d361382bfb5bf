package io.github.s2spring.internal.driver;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;

import org.springframework.jdbc.datasource.AbstractDriverBasedDataSource;

/**
 * Opens HikariCP's connections when its own JDBC URL and driver will not do: the URL may
 * change after the pool is sealed, or the vendor's driver needs help to prefer TLS.
 */
public final class LiveDataSource extends AbstractDriverBasedDataSource {

	private final LiveTarget live;

	public LiveDataSource(LiveTarget live, Properties poolProperties) {
		this.live = live;
		setConnectionProperties(poolProperties);
	}

	@Override
	public String getUrl() {
		return this.live.current().getJdbcUrl();
	}

	@Override
	protected Connection getConnectionFromDriver(Properties properties) throws SQLException {
		// Read once, so that a refresh cannot send one host's credentials to another
		JdbcTarget target = this.live.current();
		return (properties.remove(LiveTarget.PROPERTY) != null)
				? LiveTarget.connect(target, target.getJdbcUrl(), properties)
				: AdaptingDriver.open(target.getJdbcUrl(), properties);
	}

	// Drivers read the DriverManager's timeout, so HikariCP sets it there too
	@Override
	public void setLoginTimeout(int seconds) {
		DriverManager.setLoginTimeout(seconds);
	}

	@Override
	public int getLoginTimeout() {
		return DriverManager.getLoginTimeout();
	}

}
