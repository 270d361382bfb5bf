package io.github.s2spring.autoconfigure.connection;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;

import javax.net.ssl.SSLContext;

import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/**
 * A generated certificate and its key, as PEM files.
 */
record Identity(X500Name name, KeyPair keys, Path certificate, Path key) {

	static Identity authority(Path folder, String name) throws Exception {
		return create(folder, name, null);
	}

	/**
	 * Issues a certificate that is good for 127.0.0.1, but not for localhost.
	 */
	Identity issue(String name) throws Exception {
		return create(this.certificate.getParent(), name, this);
	}

	SSLContext serverContext(Identity clientAuthority) throws IOException {
		return SslBundle
			.of(new PemSslStoreBundle(
					PemSslStoreDetails.forCertificate(Files.readString(this.certificate))
						.withPrivateKey(Files.readString(this.key)),
					PemSslStoreDetails.forCertificate(Files.readString(clientAuthority.certificate))))
			.createSslContext();
	}

	private static Identity create(Path folder, String commonName, Identity issuer) throws Exception {
		KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
		generator.initialize(256);
		KeyPair keys = generator.generateKeyPair();
		X500Name name = new X500Name("CN=" + commonName);
		Instant now = Instant.now();
		X509v3CertificateBuilder builder = new JcaX509v3CertificateBuilder((issuer != null) ? issuer.name : name,
				new BigInteger(60, new SecureRandom()), Date.from(now.minusSeconds(3600)),
				Date.from(now.plusSeconds(3600)), name, keys.getPublic())
			.addExtension(Extension.basicConstraints, true, new BasicConstraints(issuer == null))
			.addExtension(Extension.subjectAlternativeName, false,
					new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")));
		byte[] certificate = builder
			.build(new JcaContentSignerBuilder("SHA256withECDSA")
				.build(((issuer != null) ? issuer.keys : keys).getPrivate()))
			.getEncoded();
		return new Identity(name, keys, write(folder.resolve(commonName + ".pem"), "CERTIFICATE", certificate),
				write(folder.resolve(commonName + ".key"), "PRIVATE KEY", keys.getPrivate().getEncoded()));
	}

	private static Path write(Path file, String label, byte[] content) throws IOException {
		return Files.writeString(file, "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted(label,
				Base64.getMimeEncoder(64, new byte[] { '\n' }).encodeToString(content)));
	}

}
