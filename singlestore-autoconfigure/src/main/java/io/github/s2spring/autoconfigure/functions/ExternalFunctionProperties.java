package io.github.s2spring.autoconfigure.functions;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * Properties of the external function server.
 *
 * @param enabled whether to serve the beans' external functions.
 * @param appMode how the database reaches the functions.
 * @param host address to listen on. Any but a loopback address needs a token.
 * @param port port to listen on, or 0 for a free one.
 * @param url address by which the database reaches this server. By default it is made
 * from the host and port.
 * @param token bearer token that callers must send.
 * @param allowUnauthenticated whether to listen beyond loopback without a token.
 * @param sslBundle name of the SSL bundle with which to serve HTTPS.
 * @param socketPath socket file of the collocated mode. By default it is a temporary one.
 * @param socketPermissions permissions of the socket file.
 * @param dataFormat format that the database is told to use.
 * @param dataVersion version of the data format. There is only 1.0.
 * @param namePrefix text to put before each function's name.
 * @param nameSuffix text to put after each function's name.
 * @param timeout time limit for one batch, unless the function has its own.
 * @param ioTimeout time that a caller has to send a request or take an answer, and for
 * which an idle HTTP connection is kept.
 * @param shutdownTimeout time for which shutdown waits for running batches.
 * @param maxBatchSize size limit for one request, and for one answer.
 * @param maxMemory memory that all batches in progress may use. By default it is three
 * quarters of the heap less 32MB, and at least a quarter of the heap.
 * @param maxConcurrency number of batches that run at once. Others wait.
 * @param maxConnections number of open connections, and of those waiting to be accepted.
 * @param singleThread whether to run only one batch at a time.
 * @param disableMetrics whether to leave out the observation of each batch.
 * @param register whether to create the functions in the database at start-up.
 * @param replaceExisting whether registration may replace a function of the same name
 * that does not call this server.
 * @param dropOnShutdown whether to drop the registered functions at shutdown.
 * @param connection connection URL with which to register. By default the application's
 * DataSource is used.
 * @param functionDatabase database that holds the functions. By default it is that of the
 * connection.
 * @param linkName existing link for the functions to use.
 * @param linkConfig configuration of the link that registration creates, as JSON.
 * @param linkCredentials credentials of the link that registration creates, as JSON.
 */
@ConfigurationProperties(ExternalFunctionProperties.PREFIX)
record ExternalFunctionProperties(boolean enabled, @DefaultValue("remote") AppMode appMode,
		@DefaultValue("localhost") String host, @DefaultValue("8000") int port, @Nullable String url,
		@Nullable String token, boolean allowUnauthenticated, @Nullable String sslBundle, @Nullable String socketPath,
		@DefaultValue("rw-------") String socketPermissions, @DefaultValue("rowdat_1") DataFormat dataFormat,
		@DefaultValue("1.0") String dataVersion, @DefaultValue("") String namePrefix,
		@DefaultValue("") String nameSuffix, @DefaultValue("24h") @DurationUnit(ChronoUnit.SECONDS) Duration timeout,
		@DefaultValue("120s") @DurationUnit(ChronoUnit.SECONDS) Duration ioTimeout,
		@DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS) Duration shutdownTimeout,
		@DefaultValue("64MB") DataSize maxBatchSize, @Nullable DataSize maxMemory,
		@DefaultValue("32") int maxConcurrency, @DefaultValue("1024") int maxConnections, boolean singleThread,
		boolean disableMetrics, boolean register, boolean replaceExisting, boolean dropOnShutdown,
		@Nullable String connection, @Nullable String functionDatabase, @Nullable String linkName,
		@Nullable String linkConfig, @Nullable String linkCredentials) {

	static final String PREFIX = "singlestoredb.ext-func";

	@Override
	public String toString() {
		return "ExternalFunctionProperties[appMode=" + this.appMode + "]";
	}

	enum AppMode {

		/**
		 * Over HTTP.
		 */
		REMOTE,

		/**
		 * Over a Unix socket, with the application on every database host.
		 */
		COLLOCATED

	}

	enum DataFormat {

		/**
		 * Binary rows, which are the fastest.
		 */
		ROWDAT_1,

		/**
		 * JSON text.
		 */
		JSON

	}

}
