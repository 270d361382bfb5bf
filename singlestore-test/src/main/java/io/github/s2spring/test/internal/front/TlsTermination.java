package io.github.s2spring.test.internal.front;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.stream.Stream;

import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

import org.jspecify.annotations.Nullable;

/**
 * Ends a client's TLS with the engine's own certificate, and opens a like connection to
 * the engine. The engine therefore reports the client's cipher, and can enforce
 * {@code REQUIRE SSL} and {@code REQUIRE X509}.
 */
final class TlsTermination {

	private static final char[] NO_PASSWORD = {};

	private final KeyManager[] identity;

	private final TrustManager[] trust;

	private final SSLContext server;

	private final boolean checksClients;

	private TlsTermination(KeyManager[] identity, List<Certificate> own, List<Certificate> authorities)
			throws GeneralSecurityException, IOException {
		this.identity = identity;
		this.trust = trusting(Stream.concat(own.stream(), authorities.stream()).toList());
		this.server = context(identity, this.trust);
		this.checksClients = !authorities.isEmpty();
	}

	static TlsTermination of(Path certificate, Path key, @Nullable Path authority) throws IOException {
		try {
			List<Certificate> chain = Pem.certificates(certificate);
			KeyStore store = emptyStore();
			store.setKeyEntry("server", Pem.privateKey(key, chain.get(0).getPublicKey()), NO_PASSWORD,
					chain.toArray(Certificate[]::new));
			KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
			keys.init(store, NO_PASSWORD);
			return new TlsTermination(keys.getKeyManagers(), chain,
					(authority != null) ? Pem.certificates(authority) : List.of());
		}
		catch (GeneralSecurityException ex) {
			throw new IOException("TLS cannot be set up from " + certificate + " and " + key + ": " + ex, ex);
		}
	}

	SSLSocket accept(Socket client) throws IOException {
		SSLSocket socket = (SSLSocket) this.server.getSocketFactory().createSocket(client, null, true);
		socket.setWantClientAuth(this.checksClients);
		socket.startHandshake();
		return socket;
	}

	/**
	 * The front does not have the client's key. If the client showed a trusted
	 * certificate, the front shows the server's in its place.
	 */
	SSLSocket connect(Socket engine, SSLSession client) throws IOException {
		// A new context, as the engine forgets a resumed session's certificate
		SSLContext context = context(hasCertificate(client) ? this.identity : new KeyManager[0], this.trust);
		SSLSocket socket = (SSLSocket) context.getSocketFactory()
			.createSocket(engine, engine.getInetAddress().getHostAddress(), engine.getPort(), true);
		socket.setEnabledProtocols(new String[] { client.getProtocol() });
		socket.setEnabledCipherSuites(new String[] { client.getCipherSuite() });
		socket.startHandshake();
		return socket;
	}

	private static boolean hasCertificate(SSLSession client) {
		try {
			return client.getPeerCertificates().length > 0;
		}
		catch (IOException ex) {
			return false;
		}
	}

	private static SSLContext context(KeyManager[] keys, TrustManager[] trust) throws IOException {
		try {
			SSLContext context = SSLContext.getInstance("TLS");
			context.init(keys, trust, null);
			return context;
		}
		catch (GeneralSecurityException ex) {
			throw new IOException(ex);
		}
	}

	private static TrustManager[] trusting(List<Certificate> trusted) throws GeneralSecurityException, IOException {
		KeyStore store = emptyStore();
		for (Certificate certificate : trusted) {
			store.setCertificateEntry("trusted" + store.size(), certificate);
		}
		TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
		factory.init(store);
		return factory.getTrustManagers();
	}

	private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
		KeyStore store = KeyStore.getInstance("JKS");
		store.load(null, null);
		return store;
	}

}
