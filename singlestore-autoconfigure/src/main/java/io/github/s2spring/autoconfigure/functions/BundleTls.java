package io.github.s2spring.autoconfigure.functions;

import java.io.IOException;
import java.net.Socket;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslOptions;

import io.github.s2spring.functions.server.FunctionServerSettings.TlsLayer;

/**
 * TLS from an SSL bundle. New connections follow the bundle when it is reloaded.
 */
final class BundleTls implements TlsLayer {

	private volatile LoadedBundle current;

	BundleTls(SslBundles bundles, String name) {
		this.current = new LoadedBundle(bundles.getBundle(name));
		bundles.addBundleUpdateHandler(name, (updated) -> this.current = new LoadedBundle(updated));
	}

	@Override
	public Socket secure(Socket accepted) throws IOException {
		LoadedBundle loaded = this.current;
		SSLSocket socket = (SSLSocket) loaded.context().getSocketFactory().createSocket(accepted, null, true);
		String[] protocols = loaded.options().getEnabledProtocols();
		if (protocols != null) {
			socket.setEnabledProtocols(protocols);
		}
		String[] ciphers = loaded.options().getCiphers();
		if (ciphers != null) {
			socket.setEnabledCipherSuites(ciphers);
		}
		return socket;
	}

	private record LoadedBundle(SSLContext context, SslOptions options) {

		LoadedBundle(SslBundle bundle) {
			this(bundle.createSslContext(), bundle.getOptions());
		}

	}

}
