package io.github.s2spring.internal.driver;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import java.util.List;

import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

import com.singlestore.jdbc.Configuration;
import com.singlestore.jdbc.export.ExceptionFactory;
import com.singlestore.jdbc.plugin.tls.main.DefaultTlsSocketPlugin;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslStoreBundle;

import io.github.s2spring.internal.sql.SqlExceptions;

/**
 * Makes the vendor's driver do what Connector/J does unaided: name the server in the TLS
 * hello, and read a key store that has an empty password. The driver creates one for each
 * connection.
 */
public final class SingleStoreTlsPlugin extends DefaultTlsSocketPlugin {

	static final String TYPE = "S2SPRING";

	static final String SERVER_NAME = "s2spring.serverName";

	static final String KEY_STORE = "s2spring.keyStore";

	private @Nullable String serverName;

	@Override
	public String type() {
		return TYPE;
	}

	@Override
	public KeyManager[] getKeyManager(Configuration configuration, ExceptionFactory exceptions) throws SQLException {
		// The driver calls this before createSocket, which is not shown the configuration
		this.serverName = configuration.nonMappedOptions().getProperty(SERVER_NAME);
		String location = configuration.nonMappedOptions().getProperty(KEY_STORE);
		if (location == null) {
			return super.getKeyManager(configuration, exceptions);
		}
		try {
			KeyStore store = KeyStore.getInstance(Path.of(URI.create(location)).toFile(), new char[0]);
			return SslManagerBundle.from(SslStoreBundle.of(store, "", null), SslBundleKey.NONE).getKeyManagers();
		}
		catch (IOException | GeneralSecurityException | RuntimeException ex) {
			throw SqlExceptions.cannotConnect("Cannot read the client's key store " + location, ex);
		}
	}

	@Override
	public SSLSocket createSocket(Socket socket, SSLSocketFactory factory) throws IOException {
		if (!(socket.getRemoteSocketAddress() instanceof InetSocketAddress address)) {
			return super.createSocket(socket, factory);
		}
		SSLSocket secured = (SSLSocket) factory.createSocket(socket, address.getHostString(), address.getPort(), true);
		if (this.serverName != null) {
			SSLParameters parameters = secured.getSSLParameters();
			parameters.setServerNames(List.of(new SNIHostName(this.serverName)));
			secured.setSSLParameters(parameters);
		}
		return secured;
	}

}
