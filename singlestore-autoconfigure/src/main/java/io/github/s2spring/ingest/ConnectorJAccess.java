package io.github.s2spring.ingest;

import java.io.FilterInputStream;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.TimeZone;

import com.mysql.cj.conf.PropertyKey;
import com.mysql.cj.conf.RuntimeProperty;
import com.mysql.cj.jdbc.JdbcConnection;
import com.mysql.cj.jdbc.JdbcStatement;
import com.mysql.cj.protocol.ServerSession;
import com.mysql.cj.protocol.a.NativeServerSession;
import org.jspecify.annotations.Nullable;

import io.github.s2spring.ingest.TemporalRules.FractionRule;

/**
 * Loads a stream with Connector/J. That driver takes one only while
 * {@code allowLoadLocalInfile} is on, which also lets the server ask for any file. So the
 * connection signs in with an empty {@code allowLoadLocalInfileInPath}, which announces
 * the ability but refuses every file, and the switch is on only until the driver has the
 * stream.
 */
record ConnectorJAccess(JdbcConnection connection) implements DriverAccess {

	static @Nullable DriverAccess of(Connection connection) throws SQLException {
		return connection.isWrapperFor(JdbcConnection.class)
				? new ConnectorJAccess(connection.unwrap(JdbcConnection.class)) : null;
	}

	@Override
	public boolean canSendLocalData() {
		return (session().getClientParam() & NativeServerSession.CLIENT_LOCAL_FILES) != 0;
	}

	@Override
	public long loadData(Statement statement, String sql, InputStream data) throws SQLException {
		RuntimeProperty<Boolean> anyFile = property(PropertyKey.allowLoadLocalInfile);
		boolean configured = anyFile.getValue();
		JdbcStatement real = statement.unwrap(JdbcStatement.class);
		real.setLocalInfileInputStream(new FilterInputStream(data) {

			// Called before the driver reads the reply, which could ask for a second file
			@Override
			public void close() {
				anyFile.setValue(configured);
			}

		});
		try {
			anyFile.setValue(true);
			return statement.executeLargeUpdate(sql);
		}
		finally {
			anyFile.setValue(configured);
			// The driver keeps the stream on the connection, where the next load would
			// get it
			if (!this.connection.isClosed()) {
				real.setLocalInfileInputStream(null);
			}
		}
	}

	@Override
	public boolean isInTransaction() {
		return session().inTransactionOnServer();
	}

	@Override
	public TemporalRules temporalRules() {
		TimeZone zone = property(PropertyKey.preserveInstants).getValue() ? session().getSessionTimeZone()
				: session().getDefaultTimeZone();
		if (!property(PropertyKey.sendFractionalSeconds).getValue()) {
			return new TemporalRules(zone, FractionRule.CUT_TO_SECONDS);
		}
		return new TemporalRules(zone,
				session().isServerTruncatesFracSecs() ? FractionRule.CUT_TO_MICROS : FractionRule.ROUND_TO_MICROS);
	}

	private ServerSession session() {
		return this.connection.getSession().getServerSession();
	}

	private RuntimeProperty<Boolean> property(PropertyKey key) {
		return this.connection.getPropertySet().getBooleanProperty(key);
	}

}
