package io.github.s2spring.ingest;

import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.TimeZone;

import com.singlestore.jdbc.client.Context;
import com.singlestore.jdbc.util.constants.ServerStatus;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.ingest.TemporalRules.FractionRule;

/**
 * Loads a stream with the vendor's driver. It has no mode for streams alone, so this
 * works only where the application has allowed local files.
 */
record VendorDriverAccess(Context context) implements DriverAccess {

	static @Nullable DriverAccess of(Connection connection) throws SQLException {
		Class<com.singlestore.jdbc.Connection> type = com.singlestore.jdbc.Connection.class;
		return connection.isWrapperFor(type) ? new VendorDriverAccess(connection.unwrap(type).getContext()) : null;
	}

	@Override
	public boolean canSendLocalData() {
		return this.context.getConf().allowLocalInfile();
	}

	@Override
	public long loadData(Statement statement, String sql, InputStream data) throws SQLException {
		statement.unwrap(com.singlestore.jdbc.Statement.class).setNextLocalInfileInputStream(data);
		return statement.executeLargeUpdate(sql);
	}

	@Override
	public boolean isInTransaction() {
		return (this.context.getServerStatus() & ServerStatus.IN_TRANSACTION) != 0;
	}

	@Override
	public boolean alwaysEscapesWithBackslashes() {
		return true;
	}

	@Override
	public TemporalRules temporalRules() {
		return new TemporalRules(TimeZone.getDefault(), FractionRule.CUT_TO_MICROS);
	}

}
